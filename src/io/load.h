/* From a path to a pattern. */
#pragma once

#include "io/reading.h"

/* Says in a note how it read the file. */
Status load_file(Context *ctx, const char *path, const ReadOptions *options, Pattern **out);
/* The same for content in memory, which it uses up. */
Status load_input(Context *ctx, Input *input, const ReadOptions *options, Pattern **out);
/* For text whose format is known, so that there is nothing to note. `name` is for errors. */
Status load_text(Context *ctx, const char *name, const char *text, const char *format,
                 Pattern **out);
/* For entries that came from no file, with the same checks and warnings. */
Status load_entries(Context *ctx, const char *name, Reading *reading, Pattern **out);
/* Replaces the pattern with one that has the sigmas of a file, unless `path` is NULL. */
Status load_sigmas(Context *ctx, const char *path, Pattern **pattern);
/* Reads rows that could be added to `pattern`. */
Status load_candidates(Context *ctx, const char *path, const char *sheet, const Pattern *pattern,
                       Pattern **out);

/* Takes over a grid, gives it the meters that the options ask for, and makes its pattern. */
Status load_meters(Context *ctx, Grid **grid, const MeterOptions *options, Pattern **out);
/* For what is not a grid. */
Status refuse_meter_options(Context *ctx, const MeterOptions *options);
