/* The numbers of the search: residues modulo two large primes, or floating-point numbers that know
 * how sensitive they are to the data. One set of operations serves both. */
#pragma once

#include <math.h>

#include "core/context.h"
#include "core/rng.h"
#include "exact/arithmetic/modulus.h"

enum { DRIFTS = 3 };

/* A float's drift is its relative change when every entry of the data moves by a relative amount
 * of about 1, in each of a few fixed random directions. It counts as zero when moving the data by
 * the tolerance could make it so, which no scaling of rows or columns affects. */
typedef union {
    struct {
        int32_t index; /* the row or column where it stands */
        float drift[DRIFTS];
        double real;
    };
    struct {
        uint64_t room_for_index;
        Residue check, residue; /* modulo the second prime and the first */
    };
} Scalar;

/* A prime can take a number for zero that is not. So all work is done under a second one as well,
 * and *in_doubt is set if the two ever disagree on a zero. */
typedef struct {
    Modulus first, second; /* zero for floating point */
    atomic_bool *in_doubt;
    double tolerance;
} Field;

/* The primes come from the system's randomness, so that no file can be written to suit them. No
 * answer depends on which they are. */
Field field_modular(atomic_bool *in_doubt);

static inline bool field_is_modular(const Field *field) {
    return field->first.prime != 0;
}

Scalar scalar_of_integer(const Field *field, int64_t value);
/* From its remainders by the two primes. */
Scalar scalar_of_remainders(const Field *field, uint64_t first, uint64_t second);
/* `uncertainty` is in units of the tolerance. */
Scalar scalar_of_real(double value, double uncertainty, Rng *rng);
/* Not zero, and in floating point of a size near 1. */
Scalar scalar_random(const Field *field, Rng *rng);
Scalar scalar_invert(const Field *field, Scalar a);
/* Many for the price of one. Zeros stay. `room` has space for `count`. */
void scalars_invert(const Field *field, Scalar *scalars, size_t count, Scalar *room);

/* For work under the first prime alone. */
static inline Residue first_inverse(const Field *field, Residue a) {
    return scalar_invert(field, (Scalar){.residue = a, .check = field->second.one}).residue;
}

static inline bool scalar_is_zero(Scalar a) {
    return a.residue << 1 == 0; /* also either zero of floating point */
}

/* Whether a residue is 1 or -1. */
static inline bool scalar_is_unit(const Field *f, Scalar a) {
    return (a.residue == f->first.one && a.check == f->second.one) ||
           (a.residue == f->first.prime - f->first.one &&
            a.check == f->second.prime - f->second.one);
}

static inline Scalar scalar_confirmed(const Field *f, Scalar a) {
    if (__builtin_expect((a.residue == 0) != (a.check == 0), 0))
        *f->in_doubt = true;
    return a;
}

static inline Scalar scalar_multiply(const Field *f, Scalar a, Scalar b) {
    if (field_is_modular(f)) {
        a.residue = residue_multiply(&f->first, a.residue, b.residue);
        a.check = residue_multiply(&f->second, a.check, b.check);
        return a;
    }
    a.real *= b.real;
    for (int i = 0; i < DRIFTS; i++)
        a.drift[i] += b.drift[i];
    return a;
}

static inline Scalar scalar_subtract(const Field *f, Scalar a, Scalar b) {
    if (field_is_modular(f)) {
        a.residue = residue_subtract(&f->first, a.residue, b.residue);
        a.check = residue_subtract(&f->second, a.check, b.check);
        return scalar_confirmed(f, a);
    }
    double difference = a.real - b.real, moved[DRIFTS], reach = MAX(fabs(a.real), fabs(b.real));
    for (int i = 0; i < DRIFTS; i++) {
        moved[i] = a.real * a.drift[i] - b.real * b.drift[i];
        reach = MAX(reach, fabs(moved[i]));
    }
    if (fabs(difference) <= f->tolerance * reach)
        return (Scalar){.index = a.index};
    a.real = difference;
    for (int i = 0; i < DRIFTS; i++)
        a.drift[i] = (float)(moved[i] / difference);
    return a;
}

/* a - b c */
static inline Scalar scalar_less_product(const Field *f, Scalar a, Scalar b, Scalar c) {
    return scalar_subtract(f, a, scalar_multiply(f, b, c));
}

static inline Scalar scalar_negate(const Field *f, Scalar a) {
    return scalar_subtract(f, (Scalar){.index = a.index}, a);
}

static inline Scalar scalar_add(const Field *f, Scalar a, Scalar b) {
    return scalar_subtract(f, a, scalar_negate(f, b));
}

#define SCALAR_ZERO ((Scalar){.index = 0})
