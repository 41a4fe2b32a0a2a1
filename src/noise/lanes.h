/* Eight numbers that are worked on together, one for each right-hand side. */
#pragma once

#include "core/memory.h"

enum { LANES = 8, QUADS = LANES / 4 };

typedef double Quad __attribute__((vector_size(32), aligned(8), may_alias));

typedef union {
    double at[LANES];
    Quad quads[QUADS];
} Lanes;

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Defines NAME, which runs NAME_body with the widest registers that the processor has. Both ways
 * round alike. */
#ifdef __x86_64__
#define VECTORISED(name, parameters, arguments)                                                    \
    __attribute__((target("avx2"))) static void name##_wide parameters {                           \
        name##_body arguments;                                                                     \
    }                                                                                              \
    static void name parameters {                                                                  \
        if (__builtin_cpu_supports("avx2"))                                                        \
            name##_wide arguments;                                                                 \
        else                                                                                       \
            name##_body arguments;                                                                 \
    }
#else
#define VECTORISED(name, parameters, arguments)                                                    \
    static void name parameters {                                                                  \
        name##_body arguments;                                                                     \
    }
#endif

/* sum += factor x */
ALWAYS_INLINE void lanes_add(Lanes *sum, double factor, const Lanes *x) {
    sum->quads[0] += factor * x->quads[0];
    sum->quads[1] += factor * x->quads[1];
}

/* sum += x y */
ALWAYS_INLINE void lanes_add_product(Lanes *sum, const Lanes *x, const Lanes *y) {
    sum->quads[0] += x->quads[0] * y->quads[0];
    sum->quads[1] += x->quads[1] * y->quads[1];
}

ALWAYS_INLINE bool lanes_are_zero(const Lanes *x) {
    typedef int64_t Bits __attribute__((vector_size(sizeof(Quad))));
    Bits any = (Bits)x->quads[0] | (Bits)x->quads[1];
    return (any[0] | any[1] | any[2] | any[3]) == 0;
}

/* Lanes that start a line of the cache take only one. */
static inline Lanes *lanes_zeroed(Arena *memory, size_t count) {
    char *room = arena_zeroed(memory, count + 1, sizeof(Lanes));
    return room ? (Lanes *)(room + -(uintptr_t)room % sizeof(Lanes)) : NULL;
}
