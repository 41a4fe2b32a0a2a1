/* Numbers in cells, as spreadsheets of any country write them. */
#pragma once

#include "io/cells.h"

enum { TRIMMED_SIZE = 128 };

/* The cell without spaces of any kind around it, with a typographic minus made plain, cut to fit.
 */
const char *trim_cell(const char *cell, char trimmed[TRIMMED_SIZE]);

/* Whether the cell is a number under either decimal mark. */
bool cell_is_number(const char *cell);
bool cell_number(const Cells *cells, const char *cell, double *value);
/* Also takes 12.0, as a spreadsheet may write 12. */
bool cell_whole_number(const char *cell, int64_t *value);

/* Decides between a decimal point and a decimal comma from some rows and columns, unless `chosen`
 * is one of them. Fails where 1,234 could be either, and then ends the error with `remedy`. */
typedef struct {
    size_t first_row, first_column, end_column;
} CellRange;
Status cells_settle_decimal(Context *ctx, Cells *cells, CellRange range, char chosen,
                            const char *remedy);
