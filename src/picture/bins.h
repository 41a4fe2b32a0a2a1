/* A picture shrunk to a grid of bins, for the overview and for large SVG files. */
#pragma once

#include "picture/picture.h"

enum {
    BIN_HAS_ENTRY = 1,
    BIN_HAS_ATTACK = 2
}; /* an entry of an attacked row and a shifted column */

typedef struct {
    int32_t count[2], lines[2]; /* by Axis: the bins, and the lines that share them */
    uint8_t *cells;             /* row by row */
    int32_t *entries;           /* likewise: how many each has */
    bool *attacked[2];          /* by Axis, then by bin */
    int32_t next_row;           /* the first that is not filled in yet */
    unsigned revision;
    Arena memory;
} Bins;

/* Empties the bins and sizes them to at most height x width, unless they already suit. */
Status bins_prepare(Context *ctx, Bins *bins, const Picture *picture, int32_t height,
                    int32_t width);
/* Fills in rows until about `entries` have been read. True once all are done. */
bool bins_fill(Bins *bins, const Picture *picture, int64_t entries);
void bins_free(Bins *bins);

static inline int32_t bin_of(const Bins *bins, Axis axis, int32_t place) {
    return (int32_t)((int64_t)place * bins->count[axis] / MAX(bins->lines[axis], 1));
}

/* The first place that falls in a bin. */
static inline int32_t bin_start(const Bins *bins, Axis axis, int64_t bin) {
    return (int32_t)((bin * bins->lines[axis] + bins->count[axis] - 1) / bins->count[axis]);
}

/* The most lines in one bin. */
static inline int32_t bin_size(const Bins *bins, Axis axis) {
    return bin_start(bins, axis, 1);
}

static inline int32_t *bin_entries(const Bins *bins, int32_t row_bin, int32_t column_bin) {
    return &bins->entries[(size_t)row_bin * (size_t)bins->count[COLUMNS] + (size_t)column_bin];
}

static inline uint8_t *bin_cell(const Bins *bins, int32_t row_bin, int32_t column_bin) {
    return &bins->cells[(size_t)row_bin * (size_t)bins->count[COLUMNS] + (size_t)column_bin];
}
