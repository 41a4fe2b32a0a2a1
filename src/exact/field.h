/* The numbers of the search: residues modulo a large prime, or floating-point numbers that know how
 * sensitive they are to the data. One set of operations serves both. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#include "core/context.h"
#include "core/rng.h"

typedef uint64_t Residue; /* in Montgomery form */
__extension__ typedef unsigned __int128 WideResidue;

enum { DRIFTS = 3 };

/* A float's drift is its relative change when every entry of the data moves by a relative amount
 * of about 1, in each of a few fixed random directions. It counts as zero when moving the data by
 * the tolerance could make it so, which no scaling of rows or columns affects. */
typedef struct {
    int32_t index; /* the row or column where it stands */
    float drift[DRIFTS];
    union {
        Residue residue;
        double real;
    };
} Scalar;

typedef struct {
    uint64_t prime;           /* 0 for floating point */
    uint64_t inverse, square; /* -1/prime modulo 2^64, and 2^128 modulo the prime */
    double tolerance;
} Field;

/* The first prime after a 62-bit number drawn from the seed. */
Field field_modular(uint64_t seed);
Scalar scalar_of_integer(const Field *field, int64_t value);
Scalar scalar_of_real(double value, Rng *rng);
/* Not zero, and in floating point of a size near 1. */
Scalar scalar_random(const Field *field, Rng *rng);
Scalar scalar_invert(const Field *field, Scalar a);

static inline Residue residue_multiply(const Field *f, Residue a, Residue b) {
    WideResidue product = (WideResidue)a * b;
    Residue sum =
        (Residue)((product + (WideResidue)((uint64_t)product * f->inverse) * f->prime) >> 64);
    return sum >= f->prime ? sum - f->prime : sum;
}

static inline Residue residue_subtract(const Field *f, Residue a, Residue b) {
    return a >= b ? a - b : a + f->prime - b;
}

static inline bool scalar_is_zero(Scalar a) {
    return a.residue << 1 == 0; /* also either zero of floating point */
}

static inline Scalar scalar_multiply(const Field *f, Scalar a, Scalar b) {
    if (f->prime) {
        a.residue = residue_multiply(f, a.residue, b.residue);
        return a;
    }
    a.real *= b.real;
    for (int i = 0; i < DRIFTS; i++)
        a.drift[i] += b.drift[i];
    return a;
}

static inline Scalar scalar_subtract(const Field *f, Scalar a, Scalar b) {
    if (f->prime) {
        a.residue = residue_subtract(f, a.residue, b.residue);
        return a;
    }
    double difference = a.real - b.real, moved[DRIFTS], reach = MAX(fabs(a.real), fabs(b.real));
    for (int i = 0; i < DRIFTS; i++) {
        moved[i] = a.real * a.drift[i] - b.real * b.drift[i];
        reach = MAX(reach, fabs(moved[i]));
    }
    if (fabs(difference) <= f->tolerance * reach)
        return (Scalar){a.index};
    a.real = difference;
    for (int i = 0; i < DRIFTS; i++)
        a.drift[i] = (float)(moved[i] / difference);
    return a;
}

/* a - b c */
static inline Scalar scalar_less_product(const Field *f, Scalar a, Scalar b, Scalar c) {
    return scalar_subtract(f, a, scalar_multiply(f, b, c));
}
