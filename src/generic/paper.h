/* Algorithm 1 of Zhong and Zhao, "Generic Cospark of a Matrix Can Be Computed in Polynomial Time"
 * (2017), with a trace of its steps. It follows the paper's text, which adds a maximal set B; the
 * pseudocode stops at the first rejected row. O(n m nnz). */
#pragma once

#include "core/answer.h"

/* The work for one column v. W is every other column, and X_W every row that does not touch v. */
typedef struct {
    int32_t v;
    int32_t sprank_x_w;
    int32_t count;   /* the rows that touch v */
    int32_t *tried;  /* those rows, in the order visited */
    int32_t *sprank; /* of X_W, B and the row tried; n means that it was rejected */
    int32_t size;    /* of the candidate, X_W and B together */
    int32_t best;    /* the largest candidate so far */
} PaperStep;

typedef struct {
    PaperStep *steps;
    int32_t count;
    int32_t winner; /* the step whose candidate is X_f */
    Arena memory;
} PaperTrace;

typedef struct {
    int32_t column; /* the one column to trace, or NONE for all */
    bool shuffle;
    uint64_t seed;
} PaperOptions;

Status paper_trace(Context *ctx, const Pattern *pattern, const PaperOptions *options,
                   PaperTrace *trace);
void paper_trace_free(PaperTrace *trace);

/* Appends, ascending, the rows that a step added to B, or those it rejected. */
Status paper_step_rows(Context *ctx, const Pattern *pattern, const PaperStep *step, bool joined,
                       Positions *rows);

/* The rows outside X_f, and the states that X_f leaves free. */
Status paper_cospark(Context *ctx, const Pattern *pattern, Attack *attack);
