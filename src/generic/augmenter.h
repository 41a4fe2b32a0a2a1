/* A matching in which one column at a time may hold many rows. The most rows that column v can
 * hold while every other column keeps one is the index of state v, and the columns that the
 * failing search reaches are the states that the attack shifts. */
#pragma once

#include "core/answer.h"
#include "core/rng.h"
#include "generic/matching.h"

enum { BLOCKED = -2 }; /* the owner of a row that is out of the pattern */

typedef struct {
    int32_t owner;  /* a column, NONE or BLOCKED */
    uint32_t stamp; /* the last search that reached it */
} RowState;

/* A row that a search reached, and the column that would have to give it up. */
typedef struct {
    int32_t row, column;
    int32_t parent; /* the step whose column wants this row; negative in a tree's root */
    int32_t root;
} Step;

/* While few rows are free, a long search also runs backwards from them. */
typedef struct {
    bool is_known; /* `rows` has every free row that a present column touches, and perhaps more */
    int32_t *rows, count;
    int64_t listed_at; /* the work when the list was last made */
    int32_t *queue, head, tail;
    int32_t *toward; /* by row: the one that its owner would move to */
} FreeRows;

typedef struct {
    const Pattern *pattern;
    RowState *rows;
    int32_t *held; /* by column: one of its rows, or NONE if it is out of the pattern */
    Step *steps;
    int32_t step_count; /* after a failed search, steps holds all that it reached */
    bool skips_closure; /* unless the caller has no use for that */
    uint32_t stamp;
    int64_t long_work; /* entries read by searches that were not short */
    FreeRows free;
    Arena memory;
} Augmenter;

/* Starts from `matching`; with NULL, from no column present. */
Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *pattern, const Matching *matching);
void augmenter_free(Augmenter *a);
/* Takes a row out of the pattern, with the column that holds it. */
void augmenter_block(Augmenter *a, int32_t row);

/* Lets v take rows until it holds at least `target`, and returns how many it holds. A smaller
 * result is the most that v can hold. */
int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target);

/* Makes v hold this one of its rows, and no other. The row must not be critical. */
void augmenter_claim(Augmenter *a, int32_t v, int32_t row);

/* After growing, frees v's rows: all of them, which takes v out of the pattern, or all but one. */
void augmenter_retire(Augmenter *a, int32_t v);
void augmenter_settle(Augmenter *a, int32_t v);
/* Retires a column that holds one row, without reading its others. */
void augmenter_dismiss(Augmenter *a, int32_t column);

/* The attack that the failed augmenter_grow of v has just found. */
Status augmenter_witness(Context *ctx, const Augmenter *a, int32_t v, Attack *attack);
