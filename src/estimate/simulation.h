/* Draws noisy readings with some false ones, and sees what the decoder makes of them. */
#pragma once

#include "core/rng.h"
#include "estimate/fit.h"

typedef enum {
    RECOVERED, /* every false reading is set aside, whichever explanation is taken */
    AMBIGUOUS, /* only some of the explanations do that */
    DETECTED,  /* none does, but something is noticed */
    FOOLED,
    OUTCOMES
} Outcome;

/* Start from {setting, threshold, size, rng, worst}. It must not move once it has begun. */
typedef struct {
    FitSetting setting;
    double threshold, size; /* both in sigmas; the first may be AUTOMATIC_THRESHOLD */
    Rng rng;
    const Attack *worst; /* with its changes: the errors are a part of it. NULL draws them freely */
    Fit fit;
    Positions pool; /* the units that may be corrupted; the first of them are, in each draw */
    double *attack; /* by row of the design: its change in sigmas */
    Positions false_units;
    int64_t unproved; /* draws in which a better set may have been missed */
} Simulation;

Status simulation_begin(Simulation *simulation);
void simulation_free(Simulation *simulation);
/* More errors than the worst attack has are that whole attack. */
Status simulation_draw(Simulation *simulation, int32_t errors, Outcome *outcome);
/* The last draw, added to the readings of a random state: by row, NAN for a law that needs none.
 * Also the rows that are false in it. */
Status simulation_readings(Simulation *simulation, double *values, Positions *false_rows);
