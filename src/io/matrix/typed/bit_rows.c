#include "io/matrix/typed/bit_rows.h"

#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "io/table/cell_value.h"
#include "io/table/header.h"

static const char DIGITS[] = "0123456789", MARKS[] = "xX*", GAPS[] = ".-_0";
static const char MARKS_AND_GAPS[] = "xX*.-_0";
enum { MOST_TITLES = 10, FEWEST_TO_ASK = 3 };

/* The rows from `first_row` on end in runs of digits, or all in runs of marks. */
typedef struct {
    size_t first_row, count;
    bool has_labels;
    size_t shortest, longest; /* rows, in entries */
    bool has_marks, is_binary, has_leading_zero, has_groups, all_alike;
    bool has_several_ones; /* in one run, which 10 and 100 have not */
} Runs;

static bool is_all(const char *cell, const char *characters) {
    return *cell && cell[strspn(cell, characters)] == '\0';
}

static bool is_run(const char *cell) {
    return is_all(cell, DIGITS) || is_all(cell, MARKS_AND_GAPS);
}

/* Runs, after at most a label. A row that starts with a blank is a header. */
static bool could_be_runs(const Cells *cells, size_t row) {
    size_t filled = cells->rows[row].filled, column = filled > 1;
    while (column < filled && is_run(cell_at(cells, row, column)))
        column++;
    return column == filled && *cell_at(cells, row, 0) != '\0';
}

/* Labels may be numbers, but are then not runs of 0 and 1 as long as the next. */
static bool starts_with_label(const Cells *cells, size_t row) {
    const char *first = cell_at(cells, row, 0);
    return cells->rows[row].filled > 1 &&
           (!is_run(first) ||
            (is_all(first, DIGITS) &&
             (!is_all(first, "01") || strlen(first) < strlen(cell_at(cells, row, 1)))));
}

static size_t row_length(const Cells *cells, const Runs *runs, size_t row) {
    size_t length = 0;
    for (size_t i = runs->has_labels; i < cells->rows[row].filled; i++)
        length += strlen(cell_at(cells, row, i));
    return length;
}

static bool survey_row(const Cells *cells, size_t row, Runs *runs) {
    for (size_t i = runs->has_labels; i < cells->rows[row].filled; i++) {
        const char *cell = cell_at(cells, row, i);
        if (!is_run(cell))
            return false;
        runs->has_marks |= !is_all(cell, DIGITS);
        runs->is_binary &= is_all(cell, "01");
        runs->has_leading_zero |= cell[0] == '0' && cell[1] != '\0';
        runs->has_several_ones |= strchr(cell, '1') != strrchr(cell, '1');
        runs->all_alike &= strcmp(cell, cell_at(cells, runs->first_row, i)) == 0;
    }
    size_t length = row_length(cells, runs, row);
    runs->shortest = MIN(runs->shortest, length);
    runs->longest = MAX(runs->longest, length);
    runs->has_groups |= cells->rows[row].filled > (size_t)runs->has_labels + 1;
    return length > 0;
}

/* Gives the first row that is no run, or the row count if all are. */
static size_t find_runs(const Cells *cells, const ReadOptions *options, Runs *runs) {
    *runs = (Runs){.shortest = SIZE_MAX, .is_binary = true, .all_alike = true};
    size_t first = options->header == YES;
    while (first < MIN(cells->row_count, (size_t)MOST_TITLES) && !could_be_runs(cells, first))
        first++;
    if (first >= cells->row_count)
        return 0;
    runs->has_labels = options->labels == YES;
    for (size_t row = first;
         options->labels == UNDECIDED && !runs->has_labels && row < cells->row_count; row++)
        runs->has_labels = starts_with_label(cells, row);
    runs->first_row = first;
    runs->count = cells->row_count - first;
    size_t row = first;
    while (row < cells->row_count && survey_row(cells, row, runs))
        row++;
    return row;
}

/* A number has no zero in front, so that shows a run. Without one it may be a matrix of one column.
 */
static Verdict weigh(const Cells *cells, const Runs *r) {
    bool is_even = r->shortest == r->longest;
    if (r->has_groups) {
        size_t group = strlen(cell_at(cells, r->first_row, r->has_labels));
        return is_even && r->is_binary && r->has_leading_zero && group >= 3 ? UNSETTLED : RULED_OUT;
    }
    if (r->longest < 2)
        return RULED_OUT;
    if (r->has_marks)
        return is_even ? ESTABLISHED : SUSPECTED;
    if (r->has_leading_zero && r->is_binary)
        return is_even ? ESTABLISHED : UNSETTLED;
    if (r->has_leading_zero)
        return is_even ? SUSPECTED : RULED_OUT;
    bool has_number_labels = r->has_labels && cell_is_number(cell_at(cells, r->first_row, 0));
    if (!r->is_binary || !r->has_several_ones || (has_number_labels && !is_even) || r->count < 2 ||
        (!is_even && r->longest < 3))
        return RULED_OUT;
    bool names_one_state =
        r->first_row > 0 && cells->rows[r->first_row - 1].filled == (size_t)r->has_labels + 1;
    bool is_telling = is_even && r->longest >= 3 && r->count >= FEWEST_TO_ASK && !r->all_alike;
    return is_telling && !names_one_state ? UNSETTLED : SUSPECTED;
}

Status bit_rows_judge(Context *ctx, const Cells *cells, const ReadOptions *options,
                      Verdict *verdict) {
    Runs runs;
    bool fits = find_runs(cells, options, &runs) == cells->row_count && runs.count > 0;
    *verdict = fits ? weigh(cells, &runs) : RULED_OUT;
    if (*verdict != RULED_OUT && cells_look_saved(cells))
        *verdict = RULED_OUT;
    return context_poll(ctx);
}

static Status add_label(Context *ctx, Labels **labels, Axis axis, const char *cell) {
    char label[LABEL_LIMIT + 2];
    size_t length = MIN(strlen(cell), sizeof label - 1);
    length -= length > 0 && cell[length - 1] == ':';
    snprintf(label, sizeof label, "%.*s", (int)length, cell);
    if (!*labels)
        TRY(labels_new(ctx, axis_prefix(axis), 0, labels));
    return labels_append(ctx, *labels, *label ? label : NULL);
}

/* The row above names the states if it has a cell for each. */
static Status read_header(Context *ctx, Cells *cells, const Runs *runs, Triplets *t) {
    cells->title_rows = runs->first_row;
    size_t row = runs->first_row - 1, filled = runs->first_row > 0 ? cells->rows[row].filled : 0;
    if (filled < runs->longest || filled > runs->longest + runs->has_labels ||
        (filled == runs->longest && runs->has_labels && heading_is_corner(cell_at(cells, row, 0))))
        return SPC_OK;
    cells->title_rows--;
    for (size_t i = filled - runs->longest; i < filled; i++)
        TRY(cells_blame(ctx, add_label(ctx, &t->labels[COLUMNS], COLUMNS, cell_at(cells, row, i)),
                        cells, row));
    return SPC_OK;
}

static Status read_row(Context *ctx, const Cells *cells, const Runs *runs, size_t row,
                       bool keep_zeros, Reading *reading) {
    size_t length = row_length(cells, runs, row), column = runs->longest - length;
    /* A spreadsheet takes the runs for numbers, and drops the zeros in front. */
    if (length < runs->longest && (runs->has_leading_zero || runs->has_marks || runs->has_groups))
        return FAIL(ctx, "this row has %zu entries, where another has %zu", length, runs->longest);
    if (runs->has_labels)
        TRY(add_label(ctx, &reading->triplets.labels[ROWS], ROWS, cell_at(cells, row, 0)));
    for (size_t i = runs->has_labels; i < cells->rows[row].filled; i++)
        for (const char *at = cell_at(cells, row, i); *at; at++) {
            if (runs->has_marks && *at != '1' && !strchr(MARKS, *at) && !strchr(GAPS, *at))
                return FAIL(ctx, "'%c' is a value, among marks", *at);
            if (!strchr(GAPS, *at) || (keep_zeros && !runs->has_marks))
                TRY(reading_add(ctx, reading, (int64_t)(row - runs->first_row), (int64_t)column,
                                is_digit(*at) ? *at - '0' : 1, 0));
            column++;
        }
    return SPC_OK;
}

Status bit_rows_from_cells(Context *ctx, Cells *cells, const ReadOptions *options,
                           Reading *reading) {
    Runs runs;
    size_t end = find_runs(cells, options, &runs);
    if (end < cells->row_count || runs.count == 0)
        return FAIL_AT_LINE(
            ctx, cells->input, end < cells->row_count ? cells->rows[end].line : 1,
            "expected a run of digits or marks, such as 101 or x.x, after at most a label");
    Status status = reading_set_size(ctx, reading, (int64_t)runs.count, (int64_t)runs.longest,
                                     runs.has_marks ? VALUES_NONE : VALUES_REAL);
    TRY(cells_blame(ctx, status, cells, runs.first_row));
    TRY(read_header(ctx, cells, &runs, &reading->triplets));
    for (size_t row = runs.first_row; row < cells->row_count; row++)
        TRY(cells_blame(ctx, read_row(ctx, cells, &runs, row, options->keep_zeros, reading), cells,
                        row));
    reading_describe(reading, "rows with one %s for each state%s",
                     runs.has_marks ? "mark" : "digit",
                     runs.shortest < runs.longest ? ", short ones filled with zeros in front" : "");
    return SPC_OK;
}
