/* The measurement matrix: a row for each live meter, and a column for each bus angle but the
 * references. A branch has the susceptance 1 / (reactance x tap), as an exact fraction. */
#pragma once

#include "exact/arithmetic/matrix.h"
#include "grid/grid.h"

/* Takes over the grid, and leaves NULL in its place. */
Status grid_to_pattern(Context *ctx, Grid **grid, Pattern **out);
/* Fills in the exact entries, and each island's gauge. */
Status grid_describe_matrix(Context *ctx, Matrix *matrix);

/* Makes the angle across branch k the state n + k. */
Status grid_describe_lines(Context *ctx, Matrix *matrix);

static inline const Meter *row_meter(const Pattern *pattern, int32_t row) {
    return &pattern->grid->meters[pattern->grid->meter_of_row.at[row]];
}

/* A bus's column in the search, where a reference is its island's gauge. */
int32_t bus_node(const Pattern *pattern, int32_t bus);

/* The rows at each bus, as lists that end with NONE. The arena tells whether they were made. */
typedef struct {
    int32_t *first, *next;
} RowsAtBuses;

RowsAtBuses rows_at_buses(const Pattern *pattern, Arena *memory);
