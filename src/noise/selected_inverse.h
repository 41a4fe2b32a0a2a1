/* The diagonal of an inverse from its LU factors, by the recurrence of Erisman and Tinney, in about
 * the time of the factorisation. */
#pragma once

#include "noise/factors.h"

/* The first `count` entries, for each of which the matrix itself must have one. */
Status inverse_diagonal(Context *ctx, const Factors *factors, int32_t count, double *diagonal);
