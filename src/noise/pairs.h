/* The worst pair of single sensors, without trying all. With u the weight over the residual's
 * length, and c the correlation of two residuals, a pair gains (u1^2 + u2^2 - 2 c u1 u2) / (1 -
 * c^2), which is at most (u1^2 + u2^2) / (1 - |c|). */
#pragma once

#include "noise/sets.h"

typedef struct {
    int32_t other;
    double correlation;
} Coupling;

typedef struct {
    int32_t row;
    double inverse_length; /* of its residual; 0 if it adds nothing to a pair */
    Coupling *strong;
    int32_t strong_count;
    double most, most_unlisted; /* of its correlations, save those that are sets of their own */
} PairedSensor;

typedef struct {
    PairedSensor *sensors; /* by unit */
    int32_t count;
} Pairing;

/* The first sets must be the units, weighed. Pairs whose residuals are all but parallel need more
 * digits than the formula has, and are added to the sets. */
Status pairing_make(NoiseStudy *study, RowSets *sets, Pairing *pairing);
void pairing_free(Pairing *pairing);

typedef struct {
    double gain;
    int32_t rows[2]; /* NONE while no pair beats the gain that was given */
    double changes[2];
} WorstPair;

/* For the weights in the first `used` lanes of the batch, which it then uses for its own solves.
 * `room` has a place for each unit. */
void pairs_search(const Pairing *pairing, Batch *batch, int used, Lanes *room,
                  WorstPair worst[LANES]);
