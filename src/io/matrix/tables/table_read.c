#include "io/matrix/tables/table_read.h"

#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/matrix/tables/sensor_columns.h"
#include "io/table/csv_cell.h"
#include "io/table/decimal_mark.h"
#include "io/table/list_rows.h"
#include "io/table/table_layout.h"

typedef struct {
    Context *ctx;
    Cells *cells;
    TableLayout layout;
    const ReadOptions *options;
    Triplets *triplets;
    UnheldInteger *unheld;
    bool has_marks;
} Table;

/* An empty cell gets a default label. */
static Status add_label(const Table *t, Axis axis, size_t row, const char *cell) {
    Labels **labels = &t->triplets->labels[axis];
    if (!*labels)
        TRY(labels_new(t->ctx, axis_prefix(axis), 0, labels));
    cell = csv_without_guard(cell);
    return cells_blame(t->ctx, labels_append(t->ctx, *labels, *cell ? cell : NULL), t->cells, row);
}

static Status read_header(const Table *t) {
    const TableLayout *l = &t->layout;
    for (size_t column = l->first_column; l->has_header && column < l->end_column; column++) {
        const char *name = cell_at(t->cells, l->first_row - 1, column - l->header_shift);
        if (column == 0 && strncmp(name, "# ", 2) == 0) /* as NumPy writes a header */
            name += 2;
        TRY(add_label(t, COLUMNS, l->first_row - 1, name));
    }
    return SPC_OK;
}

/* The cause stands between the cell's place and the option that leaves its column out. */
static Status refuse_cell(const Table *t, size_t row, size_t column, const char *cause) {
    const TableLayout *l = &t->layout;
    char place[COLUMN_NAME_SIZE];
    const char *heading =
        l->has_header ? cell_at(t->cells, l->first_row - 1, column - l->header_shift) : "";
    cells_column_name(t->cells, column, place);
    return FAIL_IN_ROW(t->ctx, t->cells, row,
                       "'%s' in column %s %s; if that column is no state, say --ignore '%s'",
                       cell_at(t->cells, row, column), place, cause,
                       cell_kind(heading) == TEXT_CELL ? heading : place);
}

static Status read_cell(const Table *t, size_t row, size_t column) {
    const char *cell = cell_at(t->cells, row, column);
    double value = 0;
    bool is_number = cell_number(t->cells, cell, &value);
    CellKind kind = is_number ? NUMBER_CELL : cell_kind(cell);
    if (kind >= BROKEN_CELL && cell_is_na(cell))
        return SPC_OK;
    if (!is_number && kind != EMPTY_CELL && kind != MARK_CELL && kind != NO_MARK_CELL)
        return refuse_cell(t, row, column,
                           kind == NUMBER_CELL ? "has another decimal mark than earlier numbers"
                                               : "is not a finite number or a mark");
    if (t->has_marks && value != 0 && value != 1)
        return refuse_cell(t, row, column, "is a value, in a table of marks");
    if (kind != MARK_CELL && value == 0 && !(is_number && t->options->keep_zeros && !t->has_marks))
        return SPC_OK;
    unheld_check_text(t->unheld, cell, strlen(cell), value);
    return triplets_add(t->ctx, t->triplets, (int32_t)(row - t->layout.first_row),
                        (int32_t)(column - t->layout.first_column), value, 0);
}

static Status read_row(const Table *t, size_t row) {
    const TableLayout *l = &t->layout;
    const CellRow *cells = &t->cells->rows[row];
    /* People leave off a row's last blanks where they set marks; elsewhere it is damage. */
    bool may_be_short = t->has_marks && t->cells->delimiter != ' ';
    if (cells->filled > l->end_column || (cells->count < l->end_column && !may_be_short))
        return FAIL_IN_ROW(t->ctx, t->cells, row,
                           "this row has %zu cell%s, where the table has %zu",
                           MAX(cells->filled, MIN(cells->count, l->end_column)),
                           plural((int64_t)cells->count), l->end_column);
    if (cells->may_be_comment && t->options->labels != YES)
        return FAIL_IN_ROW(
            t->ctx, t->cells, row,
            "this row could be a comment or a sensor; remove it, or say --labels yes");
    if (l->has_labels)
        TRY(add_label(t, ROWS, row, cell_at(t->cells, row, l->first_column - 1)));
    for (size_t column = l->first_column; column < cells->filled; column++)
        TRY(read_cell(t, row, column));
    return context_poll(t->ctx);
}

static bool find_values(Table *t) {
    bool has_numbers = false;
    for (size_t row = t->layout.first_row; row < t->cells->row_count && !t->has_marks; row++)
        for (size_t column = t->layout.first_column; column < t->cells->rows[row].filled;
             column++) {
            CellKind kind = cell_kind(cell_at(t->cells, row, column));
            t->has_marks |= kind == MARK_CELL;
            has_numbers |= kind == NUMBER_CELL;
        }
    return has_numbers && !t->has_marks;
}

/* A spreadsheet's total would pass for a sensor that sees everything. */
static void warn_of_totals(const Table *t) {
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        const Labels *labels = t->triplets->labels[axis];
        LabelBuffer buffer;
        const char *last = labels ? labels_get(labels, labels_count(labels) - 1, &buffer) : "";
        if (cell_says_total(last) || strcasecmp(last, "count") == 0)
            context_warn(
                t->ctx,
                "%s: the last %s, '%s', is taken as a %s; if it only adds up the others, remove it",
                t->cells->input->name, axis_noun(axis), last, axis == ROWS ? "sensor" : "state");
    }
}

static Status read_table(Table *t, Reading *reading) {
    TableLayout *l = &t->layout;
    bool has_values = find_values(t);
    Status status = reading_set_size(t->ctx, reading, (int64_t)(t->cells->row_count - l->first_row),
                                     (int64_t)l->end_column - (int64_t)l->first_column,
                                     has_values ? VALUES_REAL : VALUES_NONE);
    TRY(cells_blame(t->ctx, status, t->cells, l->title_rows));
    TRY(cells_settle_decimal(t->ctx, t->cells,
                             (CellRange){l->first_row, l->first_column, l->end_column},
                             t->options->decimal, "say --decimal point or --decimal comma"));
    TRY(read_header(t));
    for (size_t row = l->first_row; row < t->cells->row_count; row++)
        TRY(read_row(t, row));
    warn_of_totals(t);
    if (l->has_labels)
        list_warn_of_errors(t->ctx, t->cells, l->first_row, l->first_column - 1,
                            "the row may be no sensor, and then answers are too safe");
    reading_describe(reading, "a table of %s", has_values ? "numbers" : "marks");
    reading_describe(reading, "%s header", l->has_header ? "a" : "no");
    return SPC_OK;
}

Status table_from_cells(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading) {
    Table t = {ctx, cells, .options = options, .triplets = &reading->triplets,
               .unheld = &reading->unheld};
    AUTO(sensor_columns_free) SensorColumns columns = {0};
    TRY(sensor_columns_reduce(ctx, cells, options, &columns));
    if (columns.is_reduced) {
        t.layout = (TableLayout){.has_header = true,
                                 .has_labels = columns.has_labels,
                                 .first_row = 1,
                                 .first_column = columns.has_labels,
                                 .end_column = MAX(cells->rows[0].filled, columns.has_labels)};
    } else {
        TRY(table_find_rows(ctx, cells, options, &t.layout));
        TRY(table_find_columns(ctx, cells, options, &t.layout));
        cells->title_rows = t.layout.title_rows;
    }
    TRY(read_table(&t, reading));
    if (columns.has_labels)
        reading_describe(reading, "labels in column %s", columns.label_column);
    else
        reading_describe(reading, "%s",
                         t.layout.has_labels ? "labels in the first column" : "no labels");
    TRY(sensor_columns_apply(ctx, cells, t.layout.first_row, &columns, t.triplets));
    for (int32_t row = 0; row < t.triplets->m; row++)
        TRY(reading_add_sigma(ctx, reading, cells->rows[t.layout.first_row + (size_t)row].line,
                              row));
    return SPC_OK;
}
