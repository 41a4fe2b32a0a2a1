/* A pattern together with what its numbers mean. */
#pragma once

#include <gmp.h>

#include "core/answer.h"
#include "core/pattern.h"
#include "exact/arithmetic/field.h"

typedef enum {
    DRAWN,    /* random residues stand in for generic values */
    RATIONAL, /* searched modulo two primes, and the witness confirmed with GMP */
    FLOATING,
} Arithmetic;

/* How the values of a pattern are taken, and its sensors counted. */
typedef struct {
    Arithmetic arithmetic;
    /* For FLOATING. An entry may move by the tolerance relative to its size, or by the slack if
     * that is more; and a fraction no larger than round_off is no entry. */
    double tolerance, slack, round_off;
    Counting by;
} Valuation;

/* For a pattern whose values are only the nearest doubles to its true entries. */
typedef struct {
    void (*rational)(const Pattern *pattern, int32_t row, int32_t column, mpq_t value);
    /* As matrix_scalars, into zeros. False when memory runs out. */
    bool (*residues)(const Pattern *pattern, const Field *field, const bool *columns,
                     Scalar *entries);
} ExactEntries;

/* It must not move once it is made, since its field points into it. */
typedef struct Matrix {
    const Pattern *pattern;
    Valuation valuation;
    Field field;
    atomic_bool in_doubt;
    const ExactEntries *exact; /* NULL to take the pattern's values as written */
    /* States that are measured against a reference, as bus angles are, name that gauge here. The
     * search gives each gauge a column too, so that shifting all but a few states stays local. */
    int32_t *gauge_of; /* by column, with NONE for a state that has none; may be NULL */
    int32_t gauge_count;
    /* A goal may also be "state" n + k: the difference of these two, where NONE is a reference. */
    int32_t (*differences)[2];
    int32_t difference_count;
    /* By row, or NULL where an attack's size counts sensors. The copies of a row that is taken
     * several times have the numbers that follow its own. */
    int32_t *device_of;
    int32_t device_count;
} Matrix;

void matrix_init(Matrix *matrix, const Pattern *pattern, Valuation valuation);
void matrix_free(Matrix *matrix);
/* Fails if the primes have disagreed, which makes all that was computed worthless. */
Status matrix_confirm(Context *ctx, const Matrix *matrix);
/* The entries as numbers of a field, in by_column order. NULL when memory runs out. Those outside
 * `columns`, unless that is NULL, are left zero. */
Scalar *matrix_scalars(const Matrix *matrix, const Field *field, const bool *columns);
void matrix_rational(const Matrix *matrix, int32_t column, int32_t entry, mpq_t value);

/* Where an attack's size counts sensors, each is a device. */
static inline int32_t matrix_device(const Matrix *matrix, int32_t row) {
    return matrix->device_of ? matrix->device_of[row] : row;
}

/* How far an entry may move in floating point. */
double entry_uncertainty(const Valuation *valuation, double value);
