/* Rows typed without anything between the entries, as 101 or x.x, perhaps after a label. */
#pragma once

#include "io/reading.h"
#include "io/table/cells.h"
#include "io/table/verdict.h"

Status bit_rows_judge(Context *ctx, const Cells *cells, const ReadOptions *options,
                      Verdict *verdict);
Status bit_rows_from_cells(Context *ctx, Cells *cells, const ReadOptions *options,
                           Reading *reading);
