/* Takes columns out of a table, or puts them in another order. */
#pragma once

#include "io/table/header.h"

/* From `first_row` on, column i goes to target[i], or for NO_COLUMN away. Every cell that is filled
 * must be within `width`. Rows that become empty are dropped. A header that is one cell short gets
 * an empty one in front. */
typedef struct {
    const size_t *target;
    size_t width, first_row;
    Header header;
} ColumnMoves;

Status cells_move_columns(Context *ctx, Cells *cells, ColumnMoves moves);
/* For --ignore: headings, numbers or a sheet's letters, with commas between them. */
Status cells_ignore_columns(Context *ctx, Cells *cells, const char *list);
/* Rows become columns. All are then blamed on the first line. */
Status cells_transpose(Context *ctx, Cells *cells);
