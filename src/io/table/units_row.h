/* Rows of units, such as "m, m3/h, [kg], -", which are no sensors. */
#pragma once

#include "io/table/cells.h"

/* Takes such rows out of the cells, wherever they stand under a header. */
void units_rows_remove(Cells *cells);

/* Whether the row has only dashes, blanks, units that cannot be names, and a word such as "unit".
 */
bool row_is_surely_units(const Cells *cells, size_t row);
/* For the row under a list's header: it has no values, and names nothing in the column `key`. */
bool row_is_headed_units(const Cells *cells, size_t row, size_t key);
