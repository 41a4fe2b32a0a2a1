/* The numbers of an attack whose rows and columns are known. */
#pragma once

#include "core/answer.h"
#include "exact/arithmetic/matrix.h"

typedef enum {
    WITNESS_EXACT,   /* every one of the attack's rows changes, and no other */
    WITNESS_SMALLER, /* no other row changes, but neither do some of the attack's */
    WITNESS_WRONG,
    WITNESS_TOO_LARGE, /* for the time or the memory */
} WitnessCheck;

/* Solves for x on the attack's columns, unless floating point has it already, and multiplies it out
 * against the matrix itself, in rationals or in floating point. The first two outcomes fill in
 * attack->x and attack->change. */
Status witness_compute(Context *ctx, const Matrix *matrix, double deadline, Attack *attack,
                       WitnessCheck *check);
