#include "exact/arithmetic/field.h"

#include <sys/random.h>

Field field_modular(atomic_bool *in_doubt) {
    uint64_t seed;
    if (getrandom(&seed, sizeof seed, GRND_NONBLOCK) != sizeof seed)
        seed = (uint64_t)rng_fresh_seed() << 32 ^ (uint64_t)(uintptr_t)&seed;
    return (Field){modulus_drawn(seed), modulus_drawn(~seed), in_doubt};
}

Scalar scalar_of_remainders(const Field *f, uint64_t first, uint64_t second) {
    return scalar_confirmed(f, (Scalar){.residue = residue_of(&f->first, first),
                                        .check = residue_of(&f->second, second)});
}

Scalar scalar_of_integer(const Field *f, int64_t value) {
    if (!field_is_modular(f))
        return (Scalar){.real = (double)value};
    uint64_t size = (uint64_t)(value < 0 ? -value : value);
    Scalar scalar = scalar_of_remainders(f, size, size);
    return value < 0 ? scalar_negate(f, scalar) : scalar;
}

Scalar scalar_of_real(double value, double uncertainty, Rng *rng) {
    Scalar scalar = {.real = value};
    for (int i = 0; i < DRIFTS; i++)
        scalar.drift[i] = (float)(uncertainty * (2 * rng_unit(rng) - 1));
    return scalar;
}

Scalar scalar_random(const Field *f, Rng *rng) {
    if (!field_is_modular(f))
        return (Scalar){.real = 1 + rng_unit(rng)};
    uint64_t drawn = 1 + (rng_next(rng) >> 3); /* below either prime */
    return (Scalar){.residue = drawn, .check = drawn};
}

/* By Fermat's theorem, four bits of the exponent at a time. The two chains of products overlap in
 * the processor, so the second prime costs little. */
static Scalar invert_residues(const Field *f, Scalar a) {
    if (scalar_is_unit(f, a))
        return a;
    Scalar inverse = {.residue = f->first.one, .check = f->second.one}, powers[16];
    powers[0] = inverse;
    for (int i = 1; i < 16; i++)
        powers[i] = scalar_multiply(f, powers[i - 1], a);
    for (int shift = 60; shift >= 0; shift -= 4) {
        for (int i = 0; i < 4; i++)
            inverse = scalar_multiply(f, inverse, inverse);
        Scalar factor = {.residue = powers[(f->first.prime - 2) >> shift & 15].residue,
                         .check = powers[(f->second.prime - 2) >> shift & 15].check};
        inverse = scalar_multiply(f, inverse, factor);
    }
    inverse.index = a.index;
    return inverse;
}

Scalar scalar_invert(const Field *f, Scalar a) {
    if (field_is_modular(f))
        return invert_residues(f, a);
    a.real = 1 / a.real;
    for (int i = 0; i < DRIFTS; i++)
        a.drift[i] = -a.drift[i];
    return a;
}

/* Inverts the product of all, and takes it apart again. A product of floats could overflow. */
void scalars_invert(const Field *f, Scalar *scalars, size_t count, Scalar *room) {
    Scalar product = scalar_of_integer(f, 1);
    for (size_t i = 0; i < count; i++) {
        room[i] = product;
        if (scalar_is_zero(scalars[i]))
            continue;
        if (field_is_modular(f))
            product = scalar_multiply(f, product, scalars[i]);
        else
            scalars[i] = scalar_invert(f, scalars[i]);
    }
    product = scalar_invert(f, product);
    for (size_t i = count; field_is_modular(f) && i-- > 0;) {
        if (scalar_is_zero(scalars[i]))
            continue;
        Scalar inverse = scalar_multiply(f, room[i], product);
        product = scalar_multiply(f, product, scalars[i]);
        inverse.index = scalars[i].index;
        scalars[i] = inverse;
    }
}
