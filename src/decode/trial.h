/* A set of units, which are sensors or devices, while it is being tried as the false ones. Its
 * score is the chi-square without it, plus a cost for each unit. */
#pragma once

#include "decode/explanations.h"
#include "decode/residuals.h"

typedef struct {
    Context *ctx;
    NoiseStudy *study;
    Residuals residuals;
    Positions units;
    Positions depths; /* by place in `units`: that of the residuals before it */
    bool *is_taken;   /* by unit */
    bool *is_missing; /* by row */
    int32_t *freedom; /* by unit: the degrees that it removes by itself; -1 until that is needed */
    double *costs;    /* by those degrees; 0 until it is needed */
    int32_t widest;   /* the most rows in a unit */
    double threshold;
    Explanations found;
    Arena memory;
} Trial;

Status trial_init(NoiseStudy *study, Trial *trial);
void trial_free(Trial *trial);
/* Starts with the empty set. A reading that is missing is NAN, and is replaced by 0; *can_weigh
 * turns false if that loses more than this design can express. */
Status trial_start(Trial *trial, double *readings, double threshold, bool *can_weigh);

/* Adds a unit to the set, and offers the set as an explanation. */
Status trial_take(Trial *trial, int32_t unit);
/* Keeps only the first so many units. */
void trial_return_to(Trial *trial, int32_t count);
/* Makes the set these units, which ascend. */
Status trial_become(Trial *trial, const Positions *units);

Status trial_unit_cost(Trial *trial, int32_t unit, double *cost);
double trial_score(const Trial *trial);

static inline Positions unit_rows(const NoiseStudy *s, int32_t unit) {
    return (Positions){s->unit_rows + s->unit_start[unit],
                       s->unit_start[unit + 1] - s->unit_start[unit]};
}
