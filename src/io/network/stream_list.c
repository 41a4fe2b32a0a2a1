#include "io/network/stream_list.h"

#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "grid/facts.h"
#include "io/matrix/tables/sensor_columns.h"
#include "io/network/stream_columns.h"
#include "io/network/stream_doubts.h"
#include "io/network/stream_ends.h"
#include "io/table/cost_cell.h"
#include "io/table/decimal_mark.h"
#include "io/table/sigma_cells.h"
#include "io/table/units_row.h"

enum { NAME_SIZE = 2 * LABEL_LIMIT + 16 };

typedef struct {
    Context *ctx;
    const Cells *cells;
    StreamColumns columns;
    StreamEnds ends;
    bool blank_is_measured, has_readings;
    size_t *stream_of; /* by state: the first line that lists it, counted from the first stream */
    Triplets *t;
    Reading *reading;
    SigmaColumns sigmas;
} StreamReader;

static void list_reader_free(StreamReader *r) {
    stream_ends_free(&r->ends);
    free(r->stream_of);
}

static const char *cell_of(const StreamReader *r, size_t stream, StreamRole role) {
    return cell_at(r->cells, r->columns.first_row + stream, r->columns.at[role]);
}

static const char *end_name(const StreamReader *r, int32_t unit, LabelBuffer *buffer) {
    return unit == OUTSIDE ? "outside" : labels_get(r->ends.units, unit, buffer);
}

/* Without names, a stream is called by its ends, and a parallel one also by its place. */
static void name_by_ends(const StreamReader *r, size_t stream, char name[NAME_SIZE]) {
    LabelBuffer from, to;
    int length = snprintf(name, NAME_SIZE, "%s-%s", end_name(r, r->ends.ends[stream][0], &from),
                          end_name(r, r->ends.ends[stream][1], &to));
    if (labels_find(r->t->labels[COLUMNS], name) != NONE)
        snprintf(name + length, NAME_SIZE - (size_t)length, "/%zu", stream + 1);
}

/* A stream may come again, with the same ends, to give it another sensor. */
static Status find_state(StreamReader *r, size_t stream, int32_t *state) {
    char buffer[TRIMMED_SIZE], made[NAME_SIZE];
    const char *name = stream_cell_name(cell_of(r, stream, STREAM_NAME), buffer);
    if (*name == '\0' && r->columns.at[STREAM_NAME] != NO_COLUMN)
        return FAIL(r->ctx, "this stream has no name");
    if (*name == '\0') {
        name_by_ends(r, stream, made);
        name = made;
    }
    *state = labels_find(r->t->labels[COLUMNS], name);
    if (*state == NONE) {
        *state = r->t->n++;
        r->stream_of[*state] = stream;
        return labels_append(r->ctx, r->t->labels[COLUMNS], name);
    }
    if (memcmp(r->ends.ends[r->stream_of[*state]], r->ends.ends[stream], sizeof *r->ends.ends) != 0)
        return FAIL(r->ctx, "the stream '%s' is listed twice, with different ends", name);
    if (*stream_cell_name(cell_of(r, stream, STREAM_TAG), made) == '\0')
        return FAIL(r->ctx, "the stream '%s' is listed twice; a second sensor on it needs a tag",
                    name);
    return SPC_OK;
}

static Status read_answer(const StreamReader *r, size_t stream, StreamRole role, bool if_blank,
                          bool *is_yes) {
    const char *cell = cell_of(r, stream, role);
    CellAnswer answer = role == STREAM_MEASURED ? cell_in_service(cell) : cell_answer(cell);
    if (answer == UNCLEAR_ANSWER)
        return FAIL(r->ctx, "'%s' must be yes or no, not '%s'",
                    role == STREAM_MEASURED ? "measured" : "protected", cell);
    *is_yes = answer == BLANK_ANSWER ? if_blank : answer == ANSWER_YES;
    return SPC_OK;
}

static Status check_shape(const StreamReader *r, size_t stream, Decision has_labels) {
    const CellRow *row = &r->cells->rows[r->columns.first_row + stream];
    if (row->filled > r->columns.width)
        return FAIL(r->ctx, "this row has more cells than the header");
    if (row->count == 1)
        return FAIL(r->ctx,
                    "this row has only one cell; a stream needs where it comes from and goes to");
    if (r->cells->delimiter == ' ' && row->count < r->columns.width)
        return FAIL(r->ctx, "this row lacks a cell; between spaces, write - for an empty one");
    if (row->may_be_comment && has_labels != YES)
        return FAIL(r->ctx, "this row could be a comment or a stream; remove it, or say --format "
                            "streams --labels yes");
    return SPC_OK;
}

/* Of a new sensor on the stream, as its first line gives it, and of protecting this line's. */
static Status read_cost(StreamReader *r, size_t stream, int32_t state, double *cost) {
    char buffer[TRIMMED_SIZE];
    const char *cell = stream_cell_name(cell_of(r, stream, STREAM_COST), buffer);
    if (*cell == '\0')
        return SPC_OK;
    TRY(cell_cost(r->ctx, r->cells, cell, cost));
    if (r->stream_of[state] != stream)
        return SPC_OK;
    return triplets_set_state_cost(r->ctx, r->t, r->ends.count, state, *cost);
}

static Status read_stream(StreamReader *r, size_t stream) {
    int32_t state;
    bool is_measured;
    SensorFacts facts = PLAIN_SENSOR;
    char buffer[TRIMMED_SIZE];
    LabelBuffer label;
    bool is_denied = stream_tag_denies_meter(cell_of(r, stream, STREAM_TAG));
    const char *tag = is_denied ? "" : stream_cell_name(cell_of(r, stream, STREAM_TAG), buffer);
    bool is_measured_if_blank =
        !is_denied && (r->blank_is_measured || *tag) &&
        !(r->has_readings && stream_lacks_reading(cell_of(r, stream, STREAM_READING)));
    TRY(find_state(r, stream, &state));
    TRY(read_answer(r, stream, STREAM_MEASURED, is_measured_if_blank, &is_measured));
    TRY(read_answer(r, stream, STREAM_PROTECTED, false, &facts.is_protected));
    TRY(read_cost(r, stream, state, &facts.cost));
    if (!is_measured || cell_is_infinite(cell_of(r, stream, STREAM_SIGMA)))
        return SPC_OK;
    TRY(labels_append(r->ctx, r->t->labels[ROWS],
                      *tag ? tag : labels_get(r->t->labels[COLUMNS], state, &label)));
    facts.device = device_in_cell(cell_of(r, stream, STREAM_DEVICE), buffer);
    sigma_read(r->ctx, &r->sigmas, r->columns.first_row + stream, &facts);
    int32_t sensor = r->t->m++;
    TRY(fact_table_set(r->ctx, &r->t->facts, sensor, facts));
    TRY(reading_add_sigma(r->ctx, r->reading, r->cells->rows[r->columns.first_row + stream].line,
                          sensor));
    return triplets_add(r->ctx, r->t, sensor, state, 1, 0);
}

/* What comes in, less what goes out, is zero. */
static Status add_balances(StreamReader *r) {
    const StreamEnds *s = &r->ends;
    AUTO_FREE int32_t *row_of = mem_zeroed((size_t)labels_count(s->units), sizeof *row_of);
    if (!row_of)
        return OUT_OF_MEMORY(r->ctx);
    for (int32_t unit = 0; unit < labels_count(s->units); unit++) {
        char name[NAME_SIZE];
        LabelBuffer buffer;
        if (!unit_has_balance(s, unit))
            continue;
        snprintf(name, sizeof name, BALANCE_PREFIX "%s", labels_get(s->units, unit, &buffer));
        TRY(labels_append(r->ctx, r->t->labels[ROWS], name));
        TRY(fact_table_put(r->ctx, &r->t->facts, r->t->m, FACT_PROTECTED,
                           (FactValue){.number = true}));
        row_of[unit] = r->t->m++;
    }
    for (int32_t state = 0; state < r->t->n; state++) {
        const int32_t *ends = s->ends[r->stream_of[state]];
        for (int end = 0; end < 2 && ends[0] != ends[1]; end++)
            if (unit_has_balance(s, ends[end]))
                TRY(triplets_add(r->ctx, r->t, row_of[ends[end]], state, end == 0 ? -1 : 1, 0));
    }
    return SPC_OK;
}

static Status begin_matrix(StreamReader *r) {
    Triplets *t = r->t;
    t->field = VALUES_REAL;
    t->is_flowsheet = true;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        TRY(labels_new(r->ctx, axis_prefix(axis), 0, &t->labels[axis]));
    r->stream_of = mem_zeroed(r->ends.count, sizeof *r->stream_of);
    return r->stream_of ? SPC_OK : OUT_OF_MEMORY(r->ctx);
}

/* A total, or units of any shape, with no ends; or the header again. */
static bool lists_no_stream(const Cells *cells, const StreamColumns *c, size_t row) {
    const char *from = cell_at(cells, row, c->at[STREAM_FROM]),
               *to = cell_at(cells, row, c->at[STREAM_TO]);
    if (*from || *to)
        return c->ends_are_headed &&
               strcmp(from, header_cell(cells, c->header, c->at[STREAM_FROM])) == 0 &&
               strcmp(to, header_cell(cells, c->header, c->at[STREAM_TO])) == 0;
    return cell_says_total(cell_at(cells, row, c->at[STREAM_NAME])) ||
           (row == c->first_row && row_is_headed_units(cells, row, c->at[STREAM_NAME]));
}

static void remove_other_rows(Cells *cells, const StreamColumns *c) {
    for (size_t row = c->first_row; row < cells->row_count; row++)
        cells->rows[row].is_skipped =
            row_is_surely_units(cells, row) || lists_no_stream(cells, c, row);
    cells_remove_skipped(cells);
}

Status stream_list_from_cells(Context *ctx, Cells *cells, const ReadOptions *options,
                              Reading *reading) {
    AUTO(list_reader_free)
    StreamReader r = {ctx, cells, .t = &reading->triplets, .reading = reading};
    const StreamColumns *c = &r.columns;
    TRY(stream_columns_find(ctx, cells, options, &r.columns));
    if (c->at[STREAM_FROM] == NO_COLUMN)
        return FAIL_AT_LINE(ctx, cells->input, 1,
                            "expected a header with the columns stream, from and to");
    for (StreamRole role = 0; role < STREAM_ROLES; role++)
        TRY(cells_require_values(ctx, cells, c->at[role]));
    remove_other_rows(cells, c);
    if (c->first_row == cells->row_count)
        return FAIL_AT_LINE(ctx, cells->input, 1, "no streams are listed");
    TRY(stream_ends_read(ctx, cells, c->first_row, c->at, &r.ends));
    if (options->outside)
        TRY(input_blame(ctx, stream_ends_name_outside(ctx, options->outside, &r.ends), cells->input,
                        0));
    TRY(begin_matrix(&r));
    if (c->at[STREAM_COST] != NO_COLUMN)
        TRY(cells_settle_costs(ctx, cells, c->first_row, c->at[STREAM_COST], options->decimal));
    r.blank_is_measured = stream_blank_is_measured(cells, c);
    r.sigmas = sigma_columns_find(ctx, cells, c->header);
    r.has_readings = stream_has_readings(cells, c);
    for (size_t stream = 0; stream < r.ends.count; stream++) {
        TRY(cells_blame(ctx, check_shape(&r, stream, options->labels), cells,
                        c->first_row + stream));
        TRY(cells_blame(ctx, read_stream(&r, stream), cells, c->first_row + stream));
    }
    int32_t sensors = r.t->m;
    TRY(input_blame(ctx, add_balances(&r), cells->input, 0));
    TRY(stream_doubts_report(ctx, cells, c, &r.ends));
    reading_describe(reading, "a list of %d stream%s with %d sensor%s and %d protected balance%s",
                     r.t->n, plural(r.t->n), sensors, plural(sensors), r.t->m - sensors,
                     plural(r.t->m - sensors));
    if (!c->ends_are_headed)
        reading_describe(reading, "from column %zu to column %zu", c->at[STREAM_FROM] + 1,
                         c->at[STREAM_TO] + 1);
    cells->title_rows = c->first_row - c->header.exists;
    return SPC_OK;
}
