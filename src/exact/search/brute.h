/* The cospark by exhaustive search, as the paper's experiment does it. It draws a value for each
 * entry and uses no matching, so it is an independent check on the generic methods. */
#pragma once

#include "core/answer.h"
#include "core/rng.h"

/* Fails when the search would take more than about a minute. */
Status brute_check_size(Context *ctx, int64_t m, int64_t n);

/* Tries every set of n - 1 independent rows. The values are uniform on (0, 1] in steps of 2^-53,
 * and the elimination is exact, modulo a 62-bit prime. */
Status brute_cospark(Context *ctx, const Pattern *pattern, Rng *rng, Attack *attack);
