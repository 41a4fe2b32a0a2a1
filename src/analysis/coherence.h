/* A lower bound on the spark from the angles between the columns. */
#pragma once

#include "core/pattern.h"

/* With coherence mu it is 1 + 1/mu, and 2/mu for two orthogonal sets. It holds though each value be
 * off by `tolerance` of its size. 1 where the matrix is too large to try, and *coherence is NAN. */
Status spark_lower_bound(Context *ctx, const Pattern *pattern, double tolerance, double *coherence,
                         int32_t *lower);
