/* Arithmetic modulo one 62-bit prime, in Montgomery form. */
#pragma once

#include <stdint.h>

typedef uint64_t Residue;
__extension__ typedef unsigned __int128 WideResidue;

typedef struct {
    uint64_t prime;
    uint64_t inverse;     /* -1/prime modulo 2^64 */
    uint64_t one, square; /* 2^64 and 2^128 modulo the prime */
} Modulus;

/* Of an odd prime below 2^62. */
Modulus modulus_of(uint64_t prime);
/* Of the first prime after a 62-bit number drawn from the seed. */
Modulus modulus_drawn(uint64_t seed);

static inline Residue residue_reduce(const Modulus *m, WideResidue product) {
    Residue sum =
        (Residue)((product + (WideResidue)((uint64_t)product * m->inverse) * m->prime) >> 64);
    return sum >= m->prime ? sum - m->prime : sum;
}

/* For a sum of up to 16 products. */
static inline Residue residue_reduce_sum(const Modulus *m, WideResidue sum) {
    uint64_t high = (uint64_t)(sum >> 64);
    high -= high >= 2 * m->prime ? 2 * m->prime : 0;
    high -= high >= m->prime ? m->prime : 0;
    return residue_reduce(m, (WideResidue)high << 64 | (uint64_t)sum);
}

static inline Residue residue_multiply(const Modulus *m, Residue a, Residue b) {
    return residue_reduce(m, (WideResidue)a * b);
}

static inline Residue residue_subtract(const Modulus *m, Residue a, Residue b) {
    return a >= b ? a - b : a + m->prime - b;
}

static inline Residue residue_add(const Modulus *m, Residue a, Residue b) {
    return residue_subtract(m, a, m->prime - b);
}

/* a b - c d */
static inline Residue residue_cross(const Modulus *m, Residue a, Residue b, Residue c, Residue d) {
    return residue_reduce(m, (WideResidue)a * b + (WideResidue)(m->prime - c) * d);
}

static inline Residue residue_of(const Modulus *m, uint64_t value) {
    return residue_multiply(m, value, m->square);
}
