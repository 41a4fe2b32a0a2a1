/* Edits of a pattern that holds a grid. Each makes a new one, with its matrix built afresh. */
#pragma once

#include "grid/grid.h"

/* Fails on a meter that the grid has already. */
Status grid_with_meters(Context *ctx, const Pattern *pattern, const Meter *meters, size_t count,
                        Pattern **out);
/* The rows are ascending. */
Status grid_without_rows(Context *ctx, const Pattern *pattern, const Positions *rows,
                         Pattern **out);
Status grid_protect(Context *ctx, const Pattern *pattern, const Positions *rows, bool protect,
                    Pattern **out);
Status grid_switch_line(Context *ctx, const Pattern *pattern, int32_t branch, bool in_service,
                        Pattern **out);
