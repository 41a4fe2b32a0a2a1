/* How far an attacker with a few sensors can move each asset's estimate, and stay within the noise.
 */
#pragma once

#include "analysis/assets.h"
#include "analysis/noise_model.h"

#define DEFAULT_THRESHOLD 3.0

typedef struct {
    int32_t attacked;
    double threshold, assumed_sigma;
    const Assets *assets;
    /* For a plan, which finds the attacks on unbounded assets itself. Unless on_excess is NULL,
     * each bounded asset above its limit is reported with the shift that its attack hides, by
     * state, which moves it by just that limit. */
    const double *limits;
    Status (*on_excess)(void *owner, int32_t asset, const Positions *attacked, const double *shift);
    void *owner;
} ExposureRequest;

static inline bool exceeds_limit(double exposure, double limit) {
    return isinf(exposure) || exposure > limit * (1 + 1e-9);
}

typedef struct {
    /* Equal where it is proved, and infinite where it is unbounded. */
    double lower, upper;
    double noise;    /* the exposure to nobody; NAN where it is unobservable or not known */
    Positions rows;  /* ascending: what is attacked to reach `lower` */
    double *changes; /* by those rows, in the units of their readings; NULL if it is unbounded */
    bool has_attack;
} Exposure;

typedef struct {
    Exposure *at;   /* by asset */
    int32_t *order; /* the worst first */
    int32_t count;
    Fragility fragility;
} Exposures;

void exposures_free(Exposures *exposures);
/* Meets its time limit or a cancellation with bounds. */
Status analyse_exposure(Context *ctx, const Pattern *pattern, const Question *question,
                        const ExposureRequest *request, Exposures *exposures);

/* How far the attack itself moves the estimate. */
double exposure_shift(const Exposure *exposure);
