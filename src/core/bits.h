/* Sets of positions, one bit each. A million of them fit a core's own cache, where an array of
 * numbers would send every look-up to memory. */
#pragma once

#include "core/memory.h"

static inline int32_t bits_words(int32_t count) {
    return count / 64 + 1;
}

static inline uint64_t *bits_new(Arena *arena, int32_t count) {
    return ARENA_ZEROED(arena, uint64_t, bits_words(count));
}

static inline bool bit_get(const uint64_t *bits, int32_t i) {
    return bits[(uint32_t)i / 64] >> (uint32_t)i % 64 & 1;
}

static inline void bit_set(uint64_t *bits, int32_t i) {
    bits[(uint32_t)i / 64] |= UINT64_C(1) << (uint32_t)i % 64;
}

static inline void bit_clear(uint64_t *bits, int32_t i) {
    bits[(uint32_t)i / 64] &= ~(UINT64_C(1) << (uint32_t)i % 64);
}

/* Sets the bit, and says whether it was clear. */
static inline bool bit_claim(uint64_t *bits, int32_t i) {
    bool was_clear = !bit_get(bits, i);
    bit_set(bits, i);
    return was_clear;
}
