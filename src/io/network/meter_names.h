/* Meters and candidates listed by name, such as pmu:4 or flow:3-4, each perhaps with its cost. */
#pragma once

#include "core/pattern.h"
#include "grid/grid.h"
#include "io/stream/input.h"

/* `from` is a file of names, or the names themselves; with `of_pmus`, a bus number is one too.
 * Leaves *list NULL if it is neither, or if the pattern is no grid. */
Status meter_names_load(Context *ctx, const char *from, const char *sheet, const Pattern *pattern,
                        bool of_pmus, Pattern **list);

/* Places the meters of a file, which lists them by name or by type and bus. `sheet` may be NULL. */
Status meter_file_read(Context *ctx, Input *input, const char *sheet, Grid *grid);
