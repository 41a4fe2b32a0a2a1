/* Readings for a pattern's sensors, from a file in any of the layouts that people keep them in. */
#pragma once

#include <stdio.h>

#include "estimate/snapshots.h"
#include "io/reading.h"

/* Of the options, `sheet`, `ignore` and `decimal` count. */
Status readings_load(Context *ctx, const char *path, const ReadOptions *options,
                     const Pattern *pattern, Snapshots *snapshots);
/* The same for content in memory, which it uses up. */
Status readings_parse(Context *ctx, Input *input, const ReadOptions *options,
                      const Pattern *pattern, Snapshots *snapshots);

typedef struct {
    const Pattern *pattern;
    const double *values; /* by row; NAN leaves one out */
    const double *sigmas; /* by row, or NULL */
} RowValues;

/* Writes RowValues as a table of sensor and value. */
Status readings_write(Context *ctx, FILE *file, const void *row_values);
