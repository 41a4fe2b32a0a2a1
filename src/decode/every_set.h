/* Branch and bound over all sets, for a small design. Each unit in turn is kept or set aside, and
 * the chi-square of those kept so far is a bound, since more rows only raise it. */
#pragma once

#include "decode/trial.h"

/* The design as a dense matrix with orthonormal columns and no laws. Start from zero. */
typedef struct {
    double *rows;
    int32_t width;
} DenseDesign;

void dense_design_free(DenseDesign *dense);
/* Gives up after about `allowance` operations, and at once on a large design. */
Status search_every_set(Trial *trial, DenseDesign *dense, double allowance, bool *is_complete);
