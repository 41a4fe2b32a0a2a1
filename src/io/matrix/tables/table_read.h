/* Tables of numbers or marks, with or without names. */
#pragma once

#include "io/reading.h"
#include "io/table/cells.h"

Status table_from_cells(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading);
