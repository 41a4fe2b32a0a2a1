/* A sensor, a state that it sees and perhaps a value on each line, by their names. */
#pragma once

#include "io/reading.h"
#include "io/table/cells.h"

Status pairs_from_cells(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading);
