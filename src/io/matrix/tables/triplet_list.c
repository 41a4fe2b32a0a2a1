#include "io/matrix/tables/triplet_list.h"

#include <string.h>

#include "core/text.h"
#include "io/matrix/tables/triplet_columns.h"
#include "io/table/column_survey.h"
#include "io/table/decimal_mark.h"

typedef struct {
    Place least, most;
} Extent;

static Status measure(Context *ctx, const Cells *cells, const TripletColumns *c, size_t first_row,
                      Extent *e) {
    *e = (Extent){{{INT64_MAX, INT64_MAX}}, {{0, 0}}};
    size_t width = cells->rows[first_row].filled, unused = triplet_columns_unused(c);
    bool lacks_value = c->value == NO_COLUMN || *cell_at(cells, first_row, c->value) == '\0';
    for (size_t row = first_row; row < cells->row_count; row++) {
        Place place;
        bool fits = unused > 0 || cells->rows[row].filled == width;
        if (!fits || !triplet_place(cells, c, row, &place))
            return FAIL_IN_ROW(ctx, cells, row, "expected a row and a column, as whole numbers%s",
                               lacks_value ? ", and no more" : ", and a value");
        TRY(cells_blame(ctx, pattern_check_size(ctx, place.at[ROWS], MAX(place.at[COLUMNS], 1), 0),
                        cells, row));
        for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
            e->least.at[axis] = MIN(e->least.at[axis], place.at[axis]);
            e->most.at[axis] = MAX(e->most.at[axis], place.at[axis]);
        }
    }
    return SPC_OK;
}

/* Some programs start with "ROWS COLUMNS ENTRIES", as Matrix Market does. */
static bool has_size_line(const Cells *cells, const TripletColumns *c, Place *size) {
    size_t next = c->first_row + 1;
    int64_t count;
    Extent rest;
    return next < cells->row_count && triplet_place(cells, c, c->first_row, size) &&
           cell_whole_number(cell_at(cells, c->first_row, c->value), &count) &&
           count == (int64_t)(cells->row_count - next) && count > 1 &&
           measure(&(Context){0}, cells, c, next, &rest) == SPC_OK &&
           rest.most.at[ROWS] <= size->at[ROWS] && rest.most.at[COLUMNS] <= size->at[COLUMNS];
}

static void warn_of_numbered_header(Context *ctx, const Cells *cells, const TripletColumns *c) {
    size_t next = c->first_row + 1;
    Extent rest;
    if (!c->may_start_with_header || measure(&(Context){0}, cells, c, next, &rest) != SPC_OK)
        return;
    bool rest_has_zero = MIN(rest.least.at[ROWS], rest.least.at[COLUMNS]) == 0;
    bool value_stands_out =
        c->value != NO_COLUMN &&
        2 * column_count_indices(cells, next, c->value) < cells->row_count - next;
    if (!rest_has_zero || value_stands_out)
        context_warn(
            ctx,
            "%s:%lld: this line is taken as a triplet; if it numbers the columns, say --header yes",
            cells->input->name, (long long)cells->rows[c->first_row].line);
}

/* Without a header, three numbers may as well be a line's number and a place. */
static Status warn_of_hidden_index(Context *ctx, const Cells *cells, const TripletColumns *c) {
    TripletColumns shifted = {.place = {c->first + 1, c->first + 2}};
    bool numbers_rows = false;
    if (!c->header.exists && c->lead == c->first && c->end - c->first == 3 &&
        cells->row_count - c->first_row > 4)
        TRY(column_numbers_rows(ctx, cells, c->first_row, c->first, &numbers_rows));
    if (numbers_rows && triplets_are_sorted(cells, &shifted, c->first_row))
        context_warn(ctx,
                     "%s: the first column is taken as the rows; if it only numbers the lines, say "
                     "--format triplets --labels yes",
                     cells->input->name);
    return SPC_OK;
}

static Status read_number(Context *ctx, const Cells *cells, size_t row, size_t column,
                          double *value, Reading *reading) {
    const char *cell = cell_at(cells, row, column);
    if (!cell_number(cells, cell, value))
        return FAIL_IN_ROW(ctx, cells, row, "'%s' is not a finite number", cell);
    unheld_check_text(&reading->unheld, cell, strlen(cell), *value);
    return SPC_OK;
}

static Status read_triplet(Context *ctx, const Cells *cells, const TripletColumns *c, size_t row,
                           int base, Reading *reading) {
    Place place = {{0, 0}};
    double value = 1, imaginary = 0;
    triplet_place(cells, c, row, &place);
    const char *cell = cell_at(cells, row, c->value);
    if (reading->triplets.field != VALUES_NONE) {
        TRY(read_number(ctx, cells, row, c->value, &value, reading));
    } else if (*cell && cell_kind(cell) != MARK_CELL) {
        return cell_kind(cell) == NO_MARK_CELL
                   ? SPC_OK
                   : FAIL_IN_ROW(ctx, cells, row, "'%s' is not a mark, as the first value is",
                                 cell);
    }
    if (reading->triplets.field == VALUES_COMPLEX)
        TRY(read_number(ctx, cells, row, c->imaginary, &imaginary, reading));
    Status status = reading_add(ctx, reading, place.at[ROWS] - base, place.at[COLUMNS] - base,
                                value, imaginary);
    return cells_blame(ctx, status, cells, row);
}

static ValueField field_of(const Cells *cells, const TripletColumns *c, size_t first_row) {
    CellKind kind = cell_kind(cell_at(cells, first_row, c->value));
    if (kind == EMPTY_CELL || kind == MARK_CELL || kind == NO_MARK_CELL)
        return VALUES_NONE;
    return c->imaginary != NO_COLUMN ? VALUES_COMPLEX : VALUES_REAL;
}

static void describe_columns(const Cells *cells, const TripletColumns *c, Reading *reading) {
    if (c->lead > c->first)
        reading_describe(reading, "an index before them left out");
    size_t unused = triplet_columns_unused(c);
    if (unused > 0)
        reading_describe(reading, "values from the column '%.40s', %zu other column%s left out",
                         header_cell(cells, c->header, c->value), unused, plural((int64_t)unused));
}

Status triplets_from_cells(Context *ctx, Cells *cells, const ReadOptions *options,
                           Reading *reading) {
    TripletColumns c;
    Place size;
    Extent e;
    TRY(triplet_columns_find(ctx, cells, options, &c));
    if (c.first_row == cells->row_count || c.end - c.first > MOST_TRIPLET_COLUMNS)
        return FAIL_IN_ROW(ctx, cells, 0, "there are no triplets here");
    warn_of_numbered_header(ctx, cells, &c);
    if (options->labels == UNDECIDED)
        TRY(warn_of_hidden_index(ctx, cells, &c));
    if (!c.header.exists && triplet_columns_unused(&c) > 0)
        return FAIL_IN_ROW(ctx, cells, c.first_row,
                           "expected a row and a column, as whole numbers, and a value");
    bool sized = has_size_line(cells, &c, &size);
    size_t first_row = c.first_row + sized;
    TRY(measure(ctx, cells, &c, first_row, &e));
    int base = options->from_zero == UNDECIDED ? MIN(e.least.at[ROWS], e.least.at[COLUMNS]) > 0
                                               : options->from_zero == NO;
    if (!sized)
        size = (Place){{e.most.at[ROWS] + 1 - base, e.most.at[COLUMNS] + 1 - base}};
    Status status = reading_set_size(ctx, reading, size.at[ROWS], size.at[COLUMNS],
                                     field_of(cells, &c, first_row));
    TRY(cells_blame(ctx, status, cells, c.first_row));
    if (c.value != NO_COLUMN) {
        size_t last = c.imaginary == c.value + 1 ? c.imaginary : c.value;
        TRY(cells_settle_decimal(ctx, cells, (CellRange){first_row, c.value, last + 1},
                                 options->decimal, "say --decimal point or --decimal comma"));
    }
    for (size_t row = first_row; row < cells->row_count; row++)
        TRY(read_triplet(ctx, cells, &c, row, base, reading));
    reading_describe(reading, "triplets counted from %d, sized by %s", base,
                     sized ? "their first line" : "the largest indices");
    describe_columns(cells, &c, reading);
    cells->title_rows = c.header.exists ? c.header.row : c.first_row;
    return SPC_OK;
}
