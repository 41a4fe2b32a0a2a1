#include "io/matrix/tables/pair_list.h"

#include <stdio.h>
#include <string.h>

#include "io/letter_case.h"
#include "io/matrix/tables/pair_columns.h"
#include "io/matrix/tables/sensor_columns.h"
#include "io/table/decimal_mark.h"
#include "io/table/list_rows.h"
#include "io/table/units_row.h"

typedef struct {
    Context *ctx;
    const Cells *cells;
    PairColumns columns;
    Reading *reading;
    bool *protection_is_given; /* by sensor */
} PairReader;

static const char *cell_of(const PairReader *r, size_t row, PairRole role) {
    return cell_at(r->cells, row, r->columns.at[role]);
}

static Status find_or_add(const PairReader *r, Axis axis, const char *cell, int32_t *place) {
    char buffer[TRIMMED_SIZE];
    Triplets *t = &r->reading->triplets;
    const char *name = strlen(cell) < TRIMMED_SIZE - 8 ? trim_cell(cell, buffer) : cell;
    *place = labels_find(t->labels[axis], name);
    if (*place != NONE)
        return SPC_OK;
    *place = axis == ROWS ? t->m++ : t->n++;
    TRY(pattern_check_size(r->ctx, t->m, MAX(t->n, 1), 0));
    return labels_append(r->ctx, t->labels[axis], name);
}

/* One of a sensor's lines is enough to say these, but two must agree. */
static Status read_facts(const PairReader *r, size_t row, int32_t sensor) {
    char buffer[TRIMMED_SIZE];
    Triplets *t = &r->reading->triplets;
    const char *device = device_in_cell(cell_of(r, row, PAIR_DEVICE), buffer),
               *known = fact_table_get(&t->facts, sensor).device;
    if (known && *device && strcmp(known, device) != 0)
        return FAIL(r->ctx, "this sensor is already in the device '%s'", known);
    if (!known)
        TRY(fact_table_put(r->ctx, &t->facts, sensor, FACT_DEVICE, (FactValue){.text = device}));
    const char *answer = cell_of(r, row, PAIR_PROTECTED);
    bool is_protected;
    if (cell_answer(answer) == BLANK_ANSWER)
        return SPC_OK;
    TRY(protection_in_cell(r->ctx, answer, &is_protected));
    if (r->protection_is_given[sensor] &&
        fact_table_get(&t->facts, sensor).is_protected != is_protected)
        return FAIL(r->ctx, "an earlier line says otherwise of whether this sensor is protected");
    r->protection_is_given[sensor] = true;
    return fact_table_put(r->ctx, &t->facts, sensor, FACT_PROTECTED,
                          (FactValue){.number = is_protected});
}

static Status read_value(const PairReader *r, size_t row, double *value) {
    const char *cell = cell_of(r, row, PAIR_VALUE);
    if (r->reading->triplets.field == VALUES_NONE) {
        CellAnswer answer = cell_answer(cell);
        *value = answer != ANSWER_NO;
        return answer == UNCLEAR_ANSWER
                   ? FAIL(r->ctx, "'%s' is not a finite number or a mark", cell)
                   : SPC_OK;
    }
    if (!cell_number(r->cells, cell, value))
        return FAIL(r->ctx, "the value '%s' is not a finite number", cell);
    unheld_check_text(&r->reading->unheld, cell, strlen(cell), *value);
    return SPC_OK;
}

/* Without values, a cell may list several states. */
static Status read_states(const PairReader *r, const char *list, int32_t sensor, double value) {
    Triplets *t = &r->reading->triplets;
    const char *separators = t->field == VALUES_NONE && !strpbrk(list, "([") ? ",;\n" : "";
    for (const char *at = list; *at; at += strspn(at, ",;\n ")) {
        char name[LABEL_LIMIT + 2];
        int32_t state;
        size_t length = strcspn(at, separators);
        snprintf(name, sizeof name, "%.*s", (int)MIN(length, sizeof name - 1), at);
        TRY(find_or_add(r, COLUMNS, name, &state));
        if (value != 0 || t->field != VALUES_NONE)
            TRY(triplets_add(r->ctx, t, sensor, state, value, 0));
        at += length;
    }
    return SPC_OK;
}

static Status read_pair(const PairReader *r, size_t row) {
    char buffer[TRIMMED_SIZE];
    int32_t sensor;
    double value;
    if (r->cells->rows[row].filled > r->columns.width)
        return FAIL(r->ctx, "this row has more cells than the header");
    if (r->cells->rows[row].may_be_comment)
        return FAIL(r->ctx,
                    "this row could be a comment or a sensor; remove it, or its first character");
    if (cell_kind(cell_of(r, row, PAIR_SENSOR)) == EMPTY_CELL)
        return FAIL(r->ctx, "this row names no sensor");
    TRY(find_or_add(r, ROWS, cell_of(r, row, PAIR_SENSOR), &sensor));
    TRY(read_facts(r, row, sensor));
    TRY(reading_add_sigma(r->ctx, r->reading, r->cells->rows[row].line, sensor));
    if (*device_in_cell(cell_of(r, row, PAIR_STATE), buffer) == '\0') /* it sees nothing */
        return SPC_OK;
    TRY(read_value(r, row, &value));
    TRY(read_states(r, cell_of(r, row, PAIR_STATE), sensor, value));
    return context_poll(r->ctx);
}

static void note_unused_columns(const PairReader *r) {
    for (size_t i = 0; i < r->columns.width; i++) {
        const char *heading = header_cell(r->cells, r->columns.header, i);
        if (*heading && !pair_column_is_used(&r->columns, i))
            list_note_unused(r->ctx, r->cells, heading);
    }
}

static ValueField field_of(const PairReader *r) {
    for (size_t row = r->columns.first_row; row < r->cells->row_count; row++)
        if (cell_is_number(cell_of(r, row, PAIR_VALUE)))
            return VALUES_REAL;
    return VALUES_NONE;
}

/* A total, the header again, or a sensor that a formula failed to find. */
static bool holds_no_pair(const PairReader *r, size_t row) {
    const char *sensor = cell_of(r, row, PAIR_SENSOR), *state = cell_of(r, row, PAIR_STATE);
    const char *heading = header_cell(r->cells, r->columns.header, r->columns.at[PAIR_SENSOR]);
    bool is_extra = (cell_says_total(sensor) && (*state == '\0' || cell_is_number(state))) ||
                    (*heading && strcmp(heading, sensor) == 0) || cell_is_error(sensor);
    if (is_extra)
        context_note(r->ctx, "%s:%lld: '%s' is no sensor, so this row is skipped",
                     r->cells->input->name, (long long)r->cells->rows[row].line, sensor);
    return is_extra;
}

Status pairs_from_cells(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading) {
    AUTO_FREE bool *is_given = mem_zeroed(cells->row_count, sizeof *is_given);
    PairReader r = {ctx, cells, .reading = reading, .protection_is_given = is_given};
    const PairColumns *c = &r.columns;
    Triplets *t = &reading->triplets;
    pair_columns_find(cells, options, &r.columns);
    if (c->at[PAIR_STATE] == NO_COLUMN)
        return FAIL_AT_LINE(ctx, cells->input, 1,
                            "expected the names of a sensor and a state on each line, as under the "
                            "header tag,state");
    if (c->header_is_in_doubt)
        return FAIL_IN_ROW(
            ctx, cells, c->first_row,
            "this row could be a header or the first sensor; say --header yes or --header no");
    for (size_t row = c->first_row; row < cells->row_count; row++)
        cells->rows[row].is_skipped = row_is_surely_units(cells, row) || holds_no_pair(&r, row);
    cells_remove_skipped(cells);
    if (!is_given)
        return OUT_OF_MEMORY(ctx);
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        TRY(labels_new(ctx, axis_prefix(axis), 0, &t->labels[axis]));
    t->field = field_of(&r);
    if (t->field != VALUES_NONE)
        TRY(cells_settle_decimal(
            ctx, cells, (CellRange){c->first_row, c->at[PAIR_VALUE], c->at[PAIR_VALUE] + 1},
            options->decimal, "say --decimal point or --decimal comma"));
    for (size_t row = c->first_row; row < cells->row_count; row++)
        TRY(cells_blame(ctx, read_pair(&r, row), cells, row));
    TRY(warn_of_letter_case(ctx, cells->input, t->labels[ROWS], "sensor"));
    TRY(warn_of_letter_case(ctx, cells->input, t->labels[COLUMNS], "state"));
    list_warn_of_errors(ctx, cells, c->first_row, c->at[PAIR_STATE], "the line gives no entry");
    list_warn_of_errors(ctx, cells, c->first_row, c->at[PAIR_DEVICE], NO_DEVICE_THERE);
    note_unused_columns(&r);
    reading_describe(reading, "a sensor%s on each line",
                     t->field == VALUES_NONE ? " and a state" : ", a state and a value");
    reading_describe(reading, "%s header", c->header.exists ? "a" : "no");
    cells->title_rows = c->first_row - c->header.exists;
    return SPC_OK;
}
