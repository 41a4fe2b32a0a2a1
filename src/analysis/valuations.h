/* The ways in which a question takes the values. Real values are taken within a tolerance, and also
 * exactly as written; the answer is the weakest of all, so that a tolerance never strengthens it.
 */
#pragma once

#include "analysis/question.h"
#include "exact/arithmetic/matrix.h"

enum { MOST_VALUATIONS = 20, MOST_COARSE = 3 };

typedef struct {
    /* The first `required` must all be proved. The others are the finer tolerances that the user
     * passed over, and can only lower an answer. */
    Valuation at[MOST_VALUATIONS];
    int count, required;
    /* The first `telling` speak for single sensors and states. Under the others, rounding errors
     * pass for changes: a weak attack is still real, but not what all it seems to touch. */
    int telling;
    /* Rounding may be there without showing. An answer that falls at one of these is fragile. */
    Valuation coarse[MOST_COARSE];
    FragileCause causes[MOST_COARSE];
    int coarse_count;
    int32_t at_least;  /* no attack is smaller, save under the coarse ones */
    double last_place; /* one unit of the decimal to which the values may be rounded, or 0 */
} Valuations;

Valuations valuations_for(const Pattern *pattern, const Question *question);
static inline Fragility coarse_fragility(const Valuations *v, int i) {
    return (Fragility){v->causes[i], v->coarse[i].tolerance};
}

/* The tolerance that the rounding of the values calls for. */
double automatic_tolerance(const Pattern *pattern);
/* The end of the share of the time left that valuation i gets. */
double valuation_deadline(const Valuations *valuations, int i, double deadline);

/* For a pattern with a grid too. */
Status matrix_for(Context *ctx, const Pattern *pattern, Valuation valuation, Matrix *matrix);
