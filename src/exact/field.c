#include "exact/field.h"

#include <gmp.h>

Field field_modular(uint64_t seed) {
    mpz_t prime;
    mpz_init_set_ui(prime, rng_next(&(Rng){seed}) >> 4 | UINT64_C(1) << 61);
    mpz_nextprime(prime, prime);
    Field field = {.prime = mpz_get_ui(prime), .inverse = 1};
    mpz_clear(prime);
    for (int bits = 1; bits < 64; bits *= 2) /* Newton's method doubles the correct bits */
        field.inverse *= 2 + field.prime * field.inverse;
    WideResidue unit = ((WideResidue)1 << 64) % field.prime;
    field.square = (uint64_t)(unit * unit % field.prime);
    return field;
}

Scalar scalar_of_integer(const Field *f, int64_t value) {
    if (!f->prime)
        return (Scalar){.real = (double)value};
    Residue size = residue_multiply(f, (uint64_t)(value < 0 ? -value : value), f->square);
    return (Scalar){.residue = value < 0 ? residue_subtract(f, 0, size) : size};
}

Scalar scalar_of_real(double value, Rng *rng) {
    Scalar scalar = {.real = value};
    for (int i = 0; i < DRIFTS; i++)
        scalar.drift[i] = (float)(2 * rng_unit(rng) - 1);
    return scalar;
}

Scalar scalar_random(const Field *f, Rng *rng) {
    if (f->prime)
        return (Scalar){.residue = 1 + rng_next(rng) % (f->prime - 1)};
    return (Scalar){.real = 1 + rng_unit(rng)};
}

Scalar scalar_invert(const Field *f, Scalar a) {
    if (!f->prime) {
        a.real = 1 / a.real;
        for (int i = 0; i < DRIFTS; i++)
            a.drift[i] = -a.drift[i];
        return a;
    }
    Residue one = residue_multiply(f, 1, f->square), power = a.residue;
    if (a.residue == one || a.residue == f->prime - one)
        return a;
    a.residue = one;
    for (uint64_t exponent = f->prime - 2; exponent > 0; exponent /= 2) { /* Fermat */
        if (exponent % 2)
            a.residue = residue_multiply(f, a.residue, power);
        power = residue_multiply(f, power, power);
    }
    return a;
}
