/* Rows of "ROW COLUMN [VALUE]" among a table's cells, perhaps after an index. */
#pragma once

#include "io/reading.h"
#include "io/table/cells.h"

Status triplets_from_cells(Context *ctx, Cells *cells, const ReadOptions *options,
                           Reading *reading);
