/* Least squares under exact laws, through the augmented system [aD B; B' 0], where B has the rows
 * over their sigmas and D marks those that are no laws. The normal equations would lose the
 * residuals near zero, from which the largest exposures come. */
#pragma once

#include "core/positions.h"
#include "noise/factors.h"

/* Beside columns of length 1. It makes the pivots come from the rows themselves, not from D. */
#define DIAGONAL 1e-3

/* The columns are independent, and so are the laws, which come last. */
typedef struct {
    int32_t m, n, noisy;
    SparseLines rows;
} Design;

/* A sum of at most two states. */
typedef struct {
    int32_t columns[2];
    double factors[2];
    int count;
} Functional;

typedef struct {
    Design design;
    SparseLines augmented;
    double *column_scale, *law_size;
    Factors factors;
    Arena memory;
} LeastSquares;

/* Scales the design's columns in place. */
Status least_squares_init(Context *ctx, LeastSquares *ls, Design design, double deadline);
void least_squares_free(LeastSquares *ls);

/* One thread's right-hand sides, a lane each, and their solutions. */
typedef struct {
    const LeastSquares *ls;
    Lanes *given, *work, *correction;
    Positions touched; /* of `given` */
    bool *is_touched;
    /* By row: the residuals of the readings, plus the weights of all readings in the functional's
     * estimate. The scaled states follow. */
    Lanes *x;
    Arena memory;
} Batch;

Status batch_init(Context *ctx, Batch *batch, const LeastSquares *ls);
void batch_free(Batch *batch);
void batch_clear(Batch *batch);
void batch_put_reading(Batch *batch, int lane, int32_t row, double value);
void batch_put_functional(Batch *batch, int lane, const Functional *functional);
void batch_solve(Batch *batch);
/* One step of iterative refinement. */
void batch_refine(Batch *batch);
/* All of the above in the first lane, for a reading in every row, the laws included. */
void batch_fit(Batch *batch, const double *readings);

Lanes squared_lengths(const Lanes *x, int32_t count);
/* These multiply out the estimate of the states. */
double batch_functional(const Batch *batch, int lane, const Functional *functional);
/* `work` gets the estimate of each row, the laws included. */
void batch_multiply_out(Batch *batch);
