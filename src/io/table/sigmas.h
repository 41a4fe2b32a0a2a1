/* What --sigmas gives: a table of sensors and their sigmas, or a column of the table being loaded.
 */
#pragma once

#include "io/reading.h"
#include "io/table/cells.h"

/* Makes a pattern with the sigmas of the file. */
Status sigma_file_apply(Context *ctx, const char *path, const Pattern *pattern, Pattern **out);
/* Moves the column out of the cells and into the reading. */
Status sigma_column_take(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading);
