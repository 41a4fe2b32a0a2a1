/* One sheet of a workbook, as cells. */
#pragma once

#include "io/table/cells.h"
#include "io/table/xlsx/book.h"

enum { CELL_NAME_SIZE = COLUMN_NAME_SIZE + 16 };

typedef struct {
    size_t hidden_lines; /* rows and columns, which are read like the others */
    /* The first cell of each kind, or "". */
    char doubtful_zero[CELL_NAME_SIZE]; /* its formula has a 0 that may only hold the place */
    char covered[CELL_NAME_SIZE];       /* a merged cell hides its value, which is left out */
} SheetRemarks;

/* Messages will name the cells' input as FILE[SHEET], and their rows as the spreadsheet does. */
Status sheet_read(const Book *book, const char *file, const BookSheet *sheet, Cells *cells,
                  SheetRemarks *remarks);
