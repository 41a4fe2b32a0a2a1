/* What is asked of readings, and what comes of them. */
#pragma once

#include "analysis/assets.h"
#include "decode/decoder.h"

#define AUTOMATIC_THRESHOLD (-1.0) /* from the number of readings */

typedef struct {
    double threshold, assumed_sigma;
    bool keeps_all;
    bool wants_sensors;
    const Assets *assets;
} EstimateRequest;

typedef struct {
    Positions *explanations; /* rows, ascending: the bad ones first, and then the alternatives */
    int32_t explanation_count;
    double chi_square_before, chi_square, threshold;
    int32_t freedom;
    int32_t broken_law; /* a row that is exact and yet contradicts the others, or NONE */
    bool is_consistent;
    SearchReach reach;
} Diagnosis;

/* NAN stands for what is unobservable. */
typedef struct {
    Diagnosis *diagnoses; /* by snapshot */
    int32_t count;
    double *assets;    /* by snapshot and then asset */
    Positions missing; /* sensors that are never read */
    /* The rest is for a snapshot that stands alone. */
    double *sigmas;              /* by asset */
    Positions unchecked;         /* rows */
    double *sensors, *residuals; /* by row, where they were asked for */
} Estimates;

void estimates_free(Estimates *estimates);
