/* For each functional, the few units without which its estimate varies most. */
#pragma once

#include "noise/study.h"

typedef struct {
    bool is_unbounded; /* given: only a set that hides an attack on it is looked for */
    bool is_weighed;   /* otherwise all below is zero */
    bool is_checked;   /* multiplying the attack out gave the same deviation */
    double noise;      /* the standard deviation of the estimate */
    double deviation;  /* the same without the set; if it is not checked, what the attack gave */
    double gain;       /* what the set adds to the variance */
    int32_t count, *rows;
    double *changes; /* in sigmas: they raise the chi-square by 1, and move the estimate up */
} WorstSet;

void worst_set_free(WorstSet *set);
/* Asks a lane for the shift of the states that the attack hides. */
void worst_set_put_shift(Batch *batch, int lane, const Functional *functional, const WorstSet *set);
/* Unless the study ends up incomplete, no set of so many units is worse than one that is checked.
 */
Status worst_sets_find(NoiseStudy *study, const Functional *functionals, int32_t count,
                       int32_t most_units, WorstSet *worst);
