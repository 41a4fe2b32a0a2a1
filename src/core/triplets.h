/* Entries in any order, as readers collect them, and the step from there to a pattern. */
#pragma once

#include "core/pattern.h"

typedef enum { GENERAL, SYMMETRIC, SKEW_SYMMETRIC, HERMITIAN } Symmetry;

/* Start from {.m, .n, .field}. The caller keeps positions within m and n. */
typedef struct {
    int32_t m, n;
    ValueField field;
    size_t count, capacity;
    int32_t *row, *column;
    double *value, *imaginary;
    /* Optional. They pass to the pattern. */
    Labels *labels[2];
    FactTable facts;
    double *state_costs;
    bool is_flowsheet;
    bool is_single;    /* the file stored floats of less than double precision */
    Rounding rounding; /* what it leaves open is told from the values */
    bool rounding_is_known;
} Triplets;

typedef struct {
    int64_t duplicates; /* entries summed into an earlier one */
    int64_t zeros;      /* entries whose value is zero, dropped or kept */
} Assembly;

Status triplets_reserve(Context *ctx, Triplets *triplets, size_t capacity);
Status triplets_add(Context *ctx, Triplets *triplets, int32_t row, int32_t column, double value,
                    double imaginary);
/* Adds the other triangle of a square matrix. */
Status triplets_mirror(Context *ctx, Triplets *triplets, Symmetry symmetry);
/* Sets the cost of one of at most `count` states. Those that get none cost 1. */
Status triplets_set_state_cost(Context *ctx, Triplets *triplets, size_t count, int32_t column,
                               double cost);
void triplets_free(Triplets *triplets);

/* Sorts, sums duplicates and drops zeros. The triplets are used up, but must still be freed.
 * `assembly` may be NULL. */
Status triplets_to_pattern(Context *ctx, Triplets *triplets, bool keep_zeros, Assembly *assembly,
                           Pattern **out);
