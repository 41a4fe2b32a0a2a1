/* Exact arithmetic modulo the prime 2^61 - 1. */
#pragma once

#include <stdint.h>

#include "core/rng.h"

typedef uint64_t Residue;
__extension__ typedef unsigned __int128 WideResidue;

#define FIELD_PRIME ((UINT64_C(1) << 61) - 1)

static inline Residue field_add(Residue a, Residue b) {
    return a + b >= FIELD_PRIME ? a + b - FIELD_PRIME : a + b;
}

static inline Residue field_subtract(Residue a, Residue b) {
    return a >= b ? a - b : a + FIELD_PRIME - b;
}

static inline Residue field_multiply(Residue a, Residue b) {
    WideResidue product = (WideResidue)a * b;
    return field_add((Residue)product & FIELD_PRIME, (Residue)(product >> 61));
}
