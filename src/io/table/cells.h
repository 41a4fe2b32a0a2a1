/* Delimited text or a sheet, as rows of cells: the base of every table reader. */
#pragma once

#include "core/positions.h"
#include "io/stream/input.h"

typedef struct {
    size_t first; /* its first cell; only those up to `filled` need be stored */
    size_t count;
    size_t filled; /* without the empty cells at its end; never 0 */
    int64_t line;
    bool may_be_comment; /* it has the shape of a row, and starts with # or % */
    bool is_skipped;     /* to be taken out by cells_remove_skipped */
} CellRow;

typedef struct {
    const Input *input;
    char delimiter; /* a space stands for any run of blanks */
    char decimal;   /* set by cells_settle_decimal */
    CellRow *rows;  /* without empty rows and comments */
    size_t row_count, row_capacity;
    size_t *offsets, cell_count, cell_capacity;
    char *text;
    size_t text_size, text_capacity;
    /* What the readers passed over, for the user to check. */
    size_t title_rows, skipped_rows;
    int64_t first_skipped_line;
    size_t *origins, origin_count; /* once columns were moved: where each stood in the file */
    Input *sheet;                  /* of a workbook: owned, and the same as `input` */
    size_t margin;                 /* the sheet's empty columns to the left of these */
    int32_t *unworked;  /* by column of the sheet: the first row whose formula has no value, or 0 */
    Positions percents; /* the offsets, ascending, of numbers that a sheet shows as percentages */
} Cells;

enum { MOST_SHEET_COLUMNS = 1 << 14 };

/* Splits decoded text. A delimiter of 0 is told from the content. */
Status cells_read(Context *ctx, const Input *input, char delimiter, Cells *cells);
void cells_free(Cells *cells);
void cells_remove_skipped(Cells *cells);
/* Stores a text, for an entry of `offsets` to point to. */
Status cells_add_text(Context *ctx, Cells *cells, const char *text, size_t length, size_t *offset);

/* "" beyond the end of the row. */
const char *cell_at(const Cells *cells, size_t row, size_t column);
/* Whether its number, such as 0.02, is shown as 2%. */
bool cell_shows_percent(const Cells *cells, const char *cell);
/* The column whose cell in this row is one of the '|'-separated names, in any letter case. */
bool cells_find_heading(const Cells *cells, size_t row, const char *names, size_t *column);
/* As the user knows it: its number in the file, or its letters in a sheet. */
enum { COLUMN_NAME_SIZE = 24 };
const char *cells_column_name(const Cells *cells, size_t column, char name[COLUMN_NAME_SIZE]);
const char *column_letters(size_t column, char name[COLUMN_NAME_SIZE]);
size_t cells_width(const Cells *cells, size_t first_row);
const char *delimiter_name(char delimiter);

/* A formula without a stored value reads as an empty cell. These fail if a column has one: the
 * first for one column, which may be past the end, and the second for all that are left. */
Status cells_require_values(Context *ctx, const Cells *cells, size_t column);
Status cells_require_all_values(Context *ctx, const Cells *cells);

/* Fails with the file and the row's line. */
#define FAIL_IN_ROW(ctx, cells, row, ...)                                                          \
    FAIL_AT_LINE(ctx, (cells)->input, (cells)->rows[row].line, __VA_ARGS__)
Status cells_blame(Context *ctx, Status status, const Cells *cells, size_t row);
