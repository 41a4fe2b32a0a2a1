/* The ways in which a question takes the values. Real values are taken within a tolerance, and also
 * exactly as written; the answer is the weakest of all, so that a tolerance never strengthens it.
 */
#pragma once

#include "analysis/question.h"
#include "exact/arithmetic/matrix.h"

enum { MOST_VALUATIONS = 20 };

typedef struct {
    /* The first `required` must all be proved. The others are the finer tolerances that the user
     * passed over, and can only lower an answer. */
    Valuation at[MOST_VALUATIONS];
    int count, required;
    /* The first `telling` speak for single sensors and states. Under the others, rounding errors
     * pass for changes: a weak attack is still real, but not what all it seems to touch. */
    int telling;
    /* Rounding may be there without showing. An answer that falls at `coarse` is fragile. */
    bool has_coarse;
    Valuation coarse;
} Valuations;

Valuations valuations_for(const Pattern *pattern, const Question *question);
/* The tolerance that the rounding of the values calls for. */
double automatic_tolerance(const Pattern *pattern);
/* The end of the share of the time left that valuation i gets; i = count is the coarse one. */
double valuation_deadline(const Valuations *valuations, int i, double deadline);

/* For a pattern with a grid too. */
Status matrix_for(Context *ctx, const Pattern *pattern, Valuation valuation, Matrix *matrix);
