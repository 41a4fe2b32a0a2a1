/* The sparse LU factors of a square matrix, from SuiteSparse's KLU, and solves with them. */
#pragma once

#include "core/context.h"
#include "core/memory.h"
#include "noise/lanes.h"

/* Line i holds index[start[i]] .. index[start[i + 1] - 1]. */
typedef struct {
    int32_t *start, *index;
    double *value;
} SparseLines;

/* Entries that cancel to zero stay, since the selected inverse needs their places. */
typedef struct {
    int32_t size;
    int32_t *step_of_row, *column_of_step, *step_of_column;
    SparseLines lower; /* by column, negated, without the diagonal of ones */
    SparseLines upper; /* by row, negated, without the diagonal */
    double *inverse_diagonal;
    Arena memory;
} Factors;

/* Gives SPC_CANCELLED at once if it cannot expect to meet the deadline. */
Status factors_make(Context *ctx, int32_t size, SparseLines columns, double deadline,
                    Factors *factors);
void factors_free(Factors *factors);
/* `right` is by step, and is used up. */
void factors_solve(const Factors *factors, Lanes *right, Lanes *x);
