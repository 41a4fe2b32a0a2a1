/* The space of states, split into parts that A keeps apart: one for each eigenvalue, or for each
 * group that the arithmetic cannot separate. Every attack is a sum of attacks within parts. */
#pragma once

#include "core/memory.h"
#include "exact/arithmetic/field.h"

typedef union {
    Residue residue;
    double real;
} Number;

typedef struct {
    int32_t dimension;
    int32_t least;  /* no smaller subspace of it is invariant */
    int32_t weight; /* how many true dimensions each of its own stands for */
    Number *basis;  /* a vector of states after another; in floating point, orthonormal */
    Number *map;    /* A in that basis, by row; in floating point, less `shift` on the diagonal */
    /* The rest is for floating point. */
    double shift;
    double faintest; /* a row of length 1 that sees no more than this sees nothing */
    double leak;     /* an entry of the map up to this may be none */
    double spread;   /* the leak grows by this, over how much a row sees */
} ModePart;

typedef struct {
    Arena memory;
    int32_t n, count;
    ModePart *parts;
    bool is_exact, is_drawn;
    Field field;
    atomic_bool in_doubt; /* of no use here, where a prime that fails only weakens an answer */
} Modes;
