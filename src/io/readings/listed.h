/* Readings with a line for each: by sensor and perhaps time, in a stream list or a meter file, or
 * as bare numbers in the order of the rows. */
#pragma once

#include "io/readings/reading_cells.h"

/* The row that heads a column of values beside others, if there is one. */
Header find_value_header(const Cells *cells);
Status read_listed(ReadingSheet *sheet, Header header);
/* Only for a grid, and cells that list meters. */
Status read_meter_values(ReadingSheet *sheet, Header header);
Status read_bare_values(ReadingSheet *sheet);
