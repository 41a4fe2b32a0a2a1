/* A matrix prepared for the search. Parallel rows are attacked together or not at all, so they are
 * merged into one row with a weight. */
#pragma once

#include "core/answer.h"
#include "exact/arithmetic/field.h"
#include "exact/arithmetic/matrix.h"

enum { PROTECTED = 1 << 29 }; /* the weight of a row that cannot be attacked */

/* Ascending by index. */
typedef struct {
    Scalar *at;
    int32_t count;
} Vector;

/* It is made from source rows: those of the pattern, or of a larger system that was reduced. */
typedef struct {
    const Matrix *matrix;
    Field field;
    int32_t m, n; /* the merged rows; the pattern's columns and then the gauges */
    int32_t source_count;
    int32_t *merged_as;  /* by source row; NONE for a zero row */
    int32_t *row_weight; /* by source row */
    Scalar *scale;       /* by source row: it is this multiple of its merged row */
    int32_t *members;    /* by merged row */
    /* By merged row. A row of weight 0 is not part of the system, but is carried along to show
     * what it would see. There is one more such row, m, for the state under attack. */
    int32_t *weight;
    int32_t total_weight; /* of the rows that are not protected */
    Vector *columns;
    Adjacency by_row;
    /* Where sizes count devices: those of each merged row, whose weight is their number. */
    Adjacency devices;
    int32_t *first_source, *next_source; /* the source rows of each merged row, and then NONE */
    Arena memory;
} System;

typedef struct {
    const bool *rows, *columns; /* to keep; NULL keeps all. With columns, there are no gauges */
    const Field *field;         /* in place of the matrix's own */
} Selection;

Status system_build(Context *ctx, const Matrix *matrix, Selection selection, System *system);
/* Makes a system of some columns over the rows of `larger`. Rows that are not `kept` drop out. */
Status system_of_columns(Context *ctx, const System *larger, const Vector *columns, int32_t count,
                         const bool *kept, System *system);
void system_free(System *system);

static inline bool system_has_devices(const System *system) {
    return system->devices.start != NULL;
}

/* Sums the merged rows' weights again, after a change to row_weight. */
void system_weigh(System *system);
/* The size of an attack on these merged rows, or NO_ATTACK if one is protected. */
int32_t system_attack_size(const System *system, const Positions *rows);
/* The gauge column that a state is measured against, or NONE. */
int32_t system_gauge(const System *system, int32_t column);
/* The two columns whose difference is a state, or one of the matrix's differences. The second may
 * be NONE. */
void system_state_ends(const System *system, int32_t state, int32_t ends[2]);
