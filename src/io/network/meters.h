/* A meter file: a table with the columns type, bus and to, and optionally circuit, protected, cost,
 * tag, device and copy. */
#pragma once

#include <stdio.h>

#include "grid/grid.h"
#include "io/reading.h"
#include "io/table/cells.h"

/* `rows`, unless NULL, gets the row of cells for each meter that is placed. */
Status meters_read(Context *ctx, Cells *cells, Grid *grid, Positions *rows);

Likeness meter_file_detect(const Input *input);
/* Whether the cells list meters, in any order of columns, whatever grid they are for. */
bool cells_list_meters(const Cells *cells);
/* The same, but only where a header says so. */
bool cells_head_meters(const Cells *cells);
