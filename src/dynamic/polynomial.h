/* The factors of a characteristic polynomial modulo a prime, from FLINT. */
#pragma once

#include "dynamic/space.h"

typedef struct {
    int32_t degree, power;
    Residue *coefficients; /* from the constant up, without the leading 1 */
} Factor;

/* Of the square matrix whose rows are the probes. The list lives in `memory`. */
Status factor_characteristic(Context *ctx, const Modulus *modulus, const Probes *a, Arena *memory,
                             Factor **factors, int32_t *count);
