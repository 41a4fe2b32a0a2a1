/* The residuals of one set of readings, while rows are set aside and taken back like a stack.
 * Without a row, the residuals lose their part along that row's column of W, their covariance. */
#pragma once

#include "noise/study.h"

/* A residual with a smaller variance checks nothing. */
#define FAINTEST_VARIANCE 1e-12

typedef struct {
    int32_t row;       /* that this level set aside */
    double *direction; /* of length 1, and at right angles to those below */
    double *residual, *variance;
    double part; /* of the residual below, along the direction */
    double chi_square;
} ResidualLevel;

typedef struct {
    NoiseStudy *study;
    int32_t m;     /* the noisy rows */
    size_t length; /* of each vector */
    double **columns;
    int32_t column_count;
    ResidualLevel *levels; /* the first has every row */
    int32_t depth, level_count;
    size_t level_capacity;
    double work; /* in operations, so far */
} Residuals;

Status residuals_init(NoiseStudy *study, Residuals *residuals);
void residuals_free(Residuals *residuals);
/* Starts afresh. `readings` is by row of the design, the laws included. */
void residuals_read(Residuals *residuals, const double *readings);

/* Makes these rows' columns ready, which is quicker for several at once. */
Status residuals_fetch(Residuals *residuals, const int32_t *rows, int32_t count);
/* Adds a level, unless nothing that is left checks the row. */
Status residuals_set_aside(Residuals *residuals, int32_t row);
/* Replaces the readings that are set aside by what the others make of them. */
Status residuals_correct(const Residuals *residuals, double *readings);
/* Whether setting aside this row and one more could lower the chi-square by `gain`. Its column must
 * be ready. */
bool residuals_have_partner(Residuals *residuals, int32_t row, double gain);

static inline const ResidualLevel *residuals_top(const Residuals *residuals) {
    return &residuals->levels[residuals->depth];
}

/* The square of the normalised residual: what setting the row aside would gain. */
static inline double level_gain(const ResidualLevel *level, int32_t row) {
    double variance = level->variance[row];
    return variance > FAINTEST_VARIANCE ? level->residual[row] * level->residual[row] / variance
                                        : 0;
}
