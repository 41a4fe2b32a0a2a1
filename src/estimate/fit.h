/* Least squares on the rows that have readings, in the user's units. */
#pragma once

#include "analysis/noise_model.h"
#include "decode/decoder.h"

/* What stays the same for all readings. */
typedef struct {
    Context *ctx;
    const Pattern *pattern;
    const Question *question;
    double assumed_sigma;
    double deadline;
} FitSetting;

/* It must not move once it is made. */
typedef struct {
    const FitSetting *setting;
    bool *is_read; /* by row of the pattern */
    NoiseModel model;
    NoiseStudy study;
    Scalar *unseen;           /* a shift of all that is unobservable */
    double *offsets, *scales; /* by row of the design, which reads (value - offset) / scale */
    double *readings;         /* by row of the design */
    Trial trial;              /* after fit_add_trial */
    DenseDesign dense;
    Arena memory;
} Fit;

/* For the rows whose value is not NAN. Does nothing if the fit has just those already. */
Status fit_make(const FitSetting *setting, const double *values, Fit *fit);
Status fit_add_trial(Fit *fit);
/* Leaves it ready for fit_make. */
void fit_free(Fit *fit);

/* Sets `readings` from values by row of the pattern. */
Status fit_read(Fit *fit, const double *values);
/* The rest are for the state that `readings` give. */
void fit_solve(Fit *fit);
/* NAN for one that is unobservable. */
double fit_asset(const Fit *fit, int32_t state);
/* What a row should read; NAN where that needs a state or a flow that is unobservable. */
double fit_row(const Fit *fit, int32_t row);
/* A law that follows from the others is left out of the design, and so may not hold. NONE if all
 * do. */
int32_t fit_broken_law(const Fit *fit, const double *values);

/* The variance of fit_row. It uses up the solution. */
double fit_row_variance(Fit *fit, int32_t row);
