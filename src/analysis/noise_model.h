/* A pattern and its sigmas as a least-squares problem. The exact engine decides which states and
 * laws are independent, and which sets of sensors hide an attack. */
#pragma once

#include "analysis/assets.h"
#include "analysis/problem.h"
#include "noise/study.h"

/* Stands for 1, or on a grid 0.05 degrees for an angle and 0.005 for a voltage. */
#define DEFAULT_SIGMA (-1.0)

/* In the unit of the row's reading. 0 for a law. */
double row_sigma(const Pattern *pattern, int32_t row, double assumed);
/* How many rows have no sigma of their own. */
int32_t count_assumed_sigmas(const Pattern *pattern);

typedef struct {
    const Pattern *pattern;
    double assumed;
    const bool *is_read; /* by row; NULL for every row that sees anything */
    Matrix matrix;
    System system;
    Tableau tableau;
    Sketch sketch;
    Scalar *lawful_shift; /* a random one that keeps the laws, and so moves all that can move */
    int32_t *source_of;   /* by row of the design: the pattern's row */
    int32_t *place_of;    /* by state: its column of the design, or NONE where it is held at zero */
    LeastSquares ls;
    Arena memory;
} NoiseModel;

/* `what` names the command in the error. */
Status require_real_values(Context *ctx, const Pattern *pattern, const char *what);
/* Fails where angles meet powers on a grid that lacks its base MVA. */
Status require_known_units(Context *ctx, const Pattern *pattern, const Assets *assets);

/* Start from {pattern, assumed, is_read}. Gives SPC_CANCELLED also if the deadline comes first. */
Status noise_model_init(Context *ctx, NoiseModel *model, const Question *question, double deadline);
void noise_model_free(NoiseModel *model);
/* For attacks on up to `most_units` sensors or devices. The model must outlive the study. */
Status noise_model_study(Context *ctx, NoiseModel *model, Counting by, int32_t most_units,
                         NoiseStudy *study);
/* An observable asset, in the user's unit. */
Functional noise_model_asset(const NoiseModel *model, int32_t state);
/* The same, but empty where the laws alone fix it. */
Functional noise_model_functional(const NoiseModel *model, int32_t state);
