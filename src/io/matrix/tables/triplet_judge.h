/* Tells triplets from a matrix of a few columns. */
#pragma once

#include "io/matrix/tables/triplet_columns.h"
#include "io/table/verdict.h"

Status triplets_judge(Context *ctx, const Cells *cells, const ReadOptions *options,
                      Verdict *verdict);
/* Whether it heads the column numbers of triplets, when it follows "sensor" or "row". */
bool is_plain_column_heading(const char *heading);
