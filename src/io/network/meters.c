#include "io/network/meters.h"

#include <math.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "grid/names.h"
#include "grid/placing.h"
#include "io/network/circuits.h"
#include "io/network/meter_types.h"
#include "io/table/cell_value.h"
#include "io/table/cost_cell.h"
#include "io/table/csv_cell.h"
#include "io/table/dialect.h"
#include "io/table/list_rows.h"
#include "io/table/sigma_cells.h"

enum { MOST_TITLE_ROWS = 50 };
/* Without a header, those up to COST stand in this order. */
enum {
    TYPE,
    BUS,
    TO,
    CIRCUIT,
    IS_PROTECTED,
    COST,
    TAG,
    DEVICE,
    COPY,
    CKT,
    STATUS,
    SIGMA,
    COLUMN_COUNT
};
static const char *const HEADINGS[COLUMN_COUNT] = {
    "type|kind|meas_type|measurement_type|measurement type|meter type",
    "bus|from|from bus|from_bus|frombus|fbus|bus no|bus number",
    "to|to bus|to_bus|tobus|tbus",
    "circuit",
    "protected|secure",
    COST_HEADINGS,
    "tag|sensor|name|label",
    "device|rtu|plc|substation",
    "copy",
    "ckt|cktid|ckt id",
    "status|inservice|in service|in_service|enabled|active|available",
    SIGMA_HEADINGS};

typedef struct {
    Context *ctx;
    const Cells *cells;
    size_t columns[COLUMN_COUNT]; /* SIZE_MAX where there is none */
    size_t first_row, width;
    SigmaColumns *sigmas;
    bool is_for_readings; /* whose reader uses more columns */
} MeterSheet;

/* A title may be a letter too, but has no bus after it. */
static bool starts_as_meter(const Cells *cells, size_t row) {
    char word[TRIMMED_SIZE];
    MeterKind kind;
    return meter_kind_parse(trim_cell(cell_at(cells, row, 0), word), &kind) ||
           (meter_type_find(word) && cell_is_number(cell_at(cells, row, 1)));
}

/* Without a header, the columns stand in their usual order. */
static Status find_columns(MeterSheet *s) {
    const Cells *cells = s->cells;
    for (size_t row = 0; row < cells->row_count; row++) {
        bool is_data = starts_as_meter(cells, row);
        for (size_t i = 0; i < COLUMN_COUNT; i++) {
            s->columns[i] = is_data && i <= COST ? i : SIZE_MAX;
            if (!is_data)
                s->columns[i] = list_find_column(cells, row, HEADINGS[i]);
        }
        s->first_row = row + !is_data;
        s->width = is_data ? COST + 1 : cells->rows[row].count;
        if (s->columns[TYPE] != SIZE_MAX && s->columns[BUS] != SIZE_MAX)
            return SPC_OK;
        if (cell_is_number(cell_at(cells, row, 1)))
            return FAIL_IN_ROW(s->ctx, cells, row,
                               "expected the header type,bus,to or a meter such as flow,4,7");
    }
    return FAIL_AT_LINE(s->ctx, cells->input, 1, "no header with the columns type and bus");
}

static const char *cell_of(const MeterSheet *s, size_t row, int column, char text[TRIMMED_SIZE]) {
    trim_cell(cell_at(s->cells, row, s->columns[column]), text);
    if (cell_is_na(text) || strcasecmp(text, "nan") == 0 ||
        (column != TYPE && strcmp(text, "-") == 0))
        *text = '\0';
    return text;
}

/* An empty cell leaves the number as it is, unless that is NONE. */
static Status read_whole(const MeterSheet *s, size_t row, int column, int64_t *number) {
    char text[TRIMMED_SIZE], heading[CHOICE_SIZE];
    if ((*cell_of(s, row, column, text) == '\0' && *number != NONE) ||
        cell_whole_number(text, number))
        return SPC_OK;
    return FAIL(s->ctx, "'%s' must be a whole number, not '%s'",
                choice_word(HEADINGS[column], 0, heading), text);
}

/* A failed look-up of the tag suggests that there is no such meter. */
static bool measures_nothing(const MeterSheet *s, size_t row) {
    return cell_in_service(cell_at(s->cells, row, s->columns[STATUS])) == ANSWER_NO ||
           cell_is_infinite(cell_at(s->cells, row, s->columns[SIGMA])) ||
           cell_is_error(cell_at(s->cells, row, s->columns[TAG]));
}

/* NULL for a row that is set aside, or of an unknown type. */
static const MeterType *counted_type(const MeterSheet *s, size_t row, const Grid *grid) {
    char text[TRIMMED_SIZE];
    const MeterType *type = meter_type_find(cell_of(s, row, TYPE, text));
    return type && meter_type_counts(type, grid) && !measures_nothing(s, row) ? type : NULL;
}

static Status choose_circuit(const MeterSheet *s, size_t row, const Grid *grid, Meter *meter) {
    char text[TRIMMED_SIZE];
    bool is_name = *cell_of(s, row, CKT, text) != '\0';
    if (!is_name && *cell_of(s, row, CIRCUIT, text) == '\0')
        return SPC_OK;
    CircuitCell cell = {text, is_name, s->cells->input->name, s->cells->rows[row].line};
    return circuit_choose(s->ctx, grid, cell, &meter->branch);
}

static Status read_meter(const MeterSheet *s, size_t row, const MeterType *type, const Grid *grid,
                         Meter *meter) {
    char text[TRIMMED_SIZE];
    int64_t bus = NONE, to = type->kind == FLOW ? NONE : 0;
    TRY(read_whole(s, row, BUS, &bus));
    TRY(read_whole(s, row, TO, &to));
    bool has_to = to != bus && (to != 0 || (type->flows_if_to && *cell_of(s, row, TO, text) &&
                                            grid_find_bus(grid, 0) != NONE));
    MeterKind kind = type->flows_if_to && has_to ? FLOW : type->kind;
    if (kind != FLOW && has_to)
        return FAIL(s->ctx, "only a flow meter has a 'to' bus");
    TRY(meter_locate(s->ctx, grid, kind, bus, to, 1, meter));
    if (kind == FLOW)
        TRY(choose_circuit(s, row, grid, meter));
    meter->is_phasor = type->is_phasor;
    CellAnswer answer = cell_answer(cell_of(s, row, IS_PROTECTED, text));
    if (answer == UNCLEAR_ANSWER)
        return FAIL(s->ctx, "'protected' must be yes or no, not '%s'", text);
    if (answer != BLANK_ANSWER)
        meter->facts.is_protected = answer == ANSWER_YES;
    return *cell_of(s, row, COST, text) ? cell_cost(s->ctx, s->cells, text, &meter->facts.cost)
                                        : SPC_OK;
}

static const char *name_in(const MeterSheet *s, size_t row, int column) {
    const char *cell = cell_at(s->cells, row, s->columns[column]);
    if (cell_is_na(cell) || cell_is_error(cell) || strcmp(cell, "-") == 0)
        return "";
    return csv_without_guard(cell);
}

/* A column such as "name" may hold the same text for many meters, which then names none of them. */
static Status find_repeated_tags(const MeterSheet *s, const Grid *grid, Naming *repeated) {
    AUTO(naming_free) Naming seen = {0};
    for (size_t row = s->first_row; row < s->cells->row_count; row++) {
        const char *tag = counted_type(s, row, grid) ? name_in(s, row, TAG) : "";
        Naming *list = naming_find(&seen, tag) == NONE ? &seen : repeated;
        TRY(cells_blame(s->ctx, naming_set(s->ctx, list, (int32_t)row, tag), s->cells, row));
    }
    if (naming_count(repeated) > 0)
        context_set_aside(s->ctx, "tags that repeat");
    if (naming_count(repeated) > 0)
        context_warn(s->ctx, "%s:%lld: the tag '%s' is used twice; tags that repeat are left out",
                     s->cells->input->name,
                     (long long)s->cells->rows[repeated->first_row.at[0]].line,
                     naming_name(repeated, 0));
    return SPC_OK;
}

static Status place_row(const MeterSheet *s, size_t row, Placer *placer, const Naming *repeated) {
    char text[TRIMMED_SIZE];
    Meter meter = {0};
    int64_t copy = 0;
    if (s->cells->rows[row].filled > s->width)
        return FAIL(s->ctx, "this row has more cells than the header; is there a decimal comma?");
    const MeterType *type = meter_type_find(cell_of(s, row, TYPE, text));
    if (!type)
        return FAIL(s->ctx,
                    "the type '%s' is not flow, injection, angle, pmu, phasor, zero, P, Q, V or I",
                    text);
    if (!counted_type(s, row, placer->grid))
        return SPC_OK;
    TRY(read_meter(s, row, type, placer->grid, &meter));
    TRY(read_whole(s, row, COPY, &copy));
    if (copy < 0 || copy > MOST_COPIES)
        return FAIL(s->ctx, "'copy' must be from 1 to %d", MOST_COPIES);
    meter.copy = (int32_t)MAX(copy - 1, 0);
    meter.facts.tag =
        naming_find(repeated, name_in(s, row, TAG)) == NONE ? name_in(s, row, TAG) : NULL;
    meter.facts.device = name_in(s, row, DEVICE);
    double size = NAN;
    bool is_plain_zero = meter.kind == ZERO_INJECTION &&
                         parse_real(cell_at(s->cells, row, s->sigmas->sigma), &size) && size == 0;
    if (!is_plain_zero)
        sigma_read(s->ctx, s->sigmas, row, &meter.facts);
    return place_meter(s->ctx, placer, meter, copy > 0 ? AS_NUMBERED : IF_DISTINCT);
}

static void report_parts(const MeterSheet *s, const Grid *grid) {
    const char *file = s->cells->input->name;
    int64_t of[NEITHER_PART + 1] = {0}, powers = 0;
    for (size_t row = s->first_row; row < s->cells->row_count; row++) {
        char text[TRIMMED_SIZE];
        const MeterType *type = meter_type_find(cell_of(s, row, TYPE, text));
        of[type->part]++;
        powers += type->flows_if_to && meter_type_counts(type, grid);
    }
    int64_t other = of[grid->is_reactive ? ACTIVE_PART : REACTIVE_PART];
    if (other + of[NEITHER_PART] > 0)
        context_set_aside(s->ctx, grid->is_reactive ? "rows of P or of currents"
                                                    : "rows of Q, V or currents");
    if (other > 0)
        context_note(s->ctx, "%s: %lld row%s of %s set aside; --part %s analyses those", file,
                     (long long)other, plural(other), grid->is_reactive ? "P or angles" : "Q or V",
                     grid->is_reactive ? "active" : "reactive");
    if (of[NEITHER_PART] > 0)
        context_note(s->ctx, "%s: %lld row%s of currents set aside", file,
                     (long long)of[NEITHER_PART], plural(of[NEITHER_PART]));
    if (powers > 0 && s->columns[TO] == SIZE_MAX)
        context_warn(s->ctx, "%s has no column 'to', so every power is taken as an injection",
                     file);
}

static void report_service(const MeterSheet *s) {
    const Cells *cells = s->cells;
    int64_t idle = 0, unclear = 0;
    for (size_t row = s->first_row; row < cells->row_count; row++) {
        const char *status = cell_at(cells, row, s->columns[STATUS]);
        idle += measures_nothing(s, row);
        if (cell_in_service(status) == UNCLEAR_ANSWER && unclear++ == 0)
            context_warn(s->ctx,
                         "%s:%lld: a status such as '%s' is taken as in service; if it is not, "
                         "answers are too safe: write 0 there",
                         cells->input->name, (long long)cells->rows[row].line, status);
    }
    list_warn_of_errors(s->ctx, cells, s->first_row, s->columns[TAG], "the meter is set aside");
    list_warn_of_errors(s->ctx, cells, s->first_row, s->columns[DEVICE], NO_DEVICE_THERE);
    if (idle > 0)
        context_note(s->ctx, "%s: %lld meter%s that measure%s nothing set aside",
                     cells->input->name, (long long)idle, plural(idle), idle == 1 ? "s" : "");
    if (s->columns[STATUS] != NO_COLUMN || idle > 0)
        context_set_aside(s->ctx, idle > 0 ? "meters that measure nothing" : "columns");
}

static void note_unused_columns(const MeterSheet *s) {
    bool has_header = s->first_row > 0 && s->width == s->cells->rows[s->first_row - 1].count;
    for (size_t i = 0; has_header && i < s->width; i++) {
        const char *heading = cell_at(s->cells, s->first_row - 1, i);
        bool is_used = i == s->sigmas->sigma;
        if (i == s->sigmas->nominal || i == s->sigmas->reading) {
            context_set_aside(s->ctx, "readings or nominal values");
            continue;
        }
        for (size_t k = 0; k < COLUMN_COUNT; k++)
            is_used |= s->columns[k] == i;
        if (*heading && !is_used && !s->is_for_readings)
            list_note_unused(s->ctx, s->cells, heading);
    }
    s->ctx->skipped_heading |= s->first_row > 1;
}

Status meters_read(Context *ctx, Cells *cells, Grid *grid, Positions *rows) {
    MeterSheet sheet = {ctx, cells, .is_for_readings = rows != NULL};
    TRY(find_columns(&sheet));
    bool has_header = sheet.first_row > 0 && !starts_as_meter(cells, sheet.first_row - 1) &&
                      sheet.width == cells->rows[sheet.first_row - 1].count;
    SigmaColumns sigmas = sigma_columns_find(ctx, cells, (Header){has_header, sheet.first_row - 1});
    sheet.sigmas = &sigmas;
    note_unused_columns(&sheet);
    list_remove_extras(ctx, cells, sheet.first_row, sheet.columns[TYPE], NULL);
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        TRY(cells_require_values(ctx, cells, sheet.columns[i]));
    if (sheet.columns[COST] != SIZE_MAX)
        TRY(cells_settle_costs(ctx, cells, sheet.first_row, sheet.columns[COST], 0));
    AUTO(placer_free) Placer placer = {grid};
    AUTO(naming_free) Naming repeated = {0};
    TRY(find_repeated_tags(&sheet, grid, &repeated));
    for (size_t row = sheet.first_row; row < cells->row_count; row++) {
        TRY(cells_blame(ctx, place_row(&sheet, row, &placer, &repeated), cells, row));
        while (rows && rows->count < grid->meter_count)
            TRY(positions_add(ctx, rows, (int32_t)row));
    }
    report_service(&sheet);
    report_parts(&sheet, grid);
    int32_t aside = 0;
    for (int32_t i = 0; i < grid->meter_count; i++)
        aside += !grid_meter_is_live(grid, &grid->meters[i]);
    if (aside > 0)
        context_note(ctx, "%s: %d meter%s on open lines or isolated buses set aside",
                     cells->input->name, aside, plural(aside));
    return SPC_OK;
}

Likeness meter_file_detect(const Input *input) {
    const char *text = input->data;
    return likely_if(strncasecmp(text, "type", 4) == 0 && text[4] && strchr(",;\t ", text[4]) &&
                     strncasecmp(text + 5, "bus", 3) == 0);
}

/* A matrix may have states named type and bus, but then no words stand under them. */
static bool heads_meters(const Cells *cells, size_t row) {
    size_t type, bus;
    if (!cells_find_heading(cells, row, HEADINGS[TYPE], &type) ||
        !cells_find_heading(cells, row, HEADINGS[BUS], &bus))
        return false;
    return row + 1 == cells->row_count || cell_kind(cell_at(cells, row + 1, type)) == TEXT_CELL;
}

bool cells_head_meters(const Cells *cells) {
    for (size_t row = 0; row + 1 < MIN(cells->row_count, (size_t)MOST_TITLE_ROWS); row++) {
        size_t type;
        if (heads_meters(cells, row) && cells_find_heading(cells, row, HEADINGS[TYPE], &type))
            return meter_type_find(cell_at(cells, row + 1, type)) != NULL;
    }
    return false;
}

bool cells_list_meters(const Cells *cells) {
    size_t meters = 0;
    for (size_t row = 0; row < cells->row_count; row++) {
        if (row < MOST_TITLE_ROWS && heads_meters(cells, row))
            return true;
        if (starts_as_meter(cells, row))
            meters++;
        else if (meters > 0 || cell_is_number(cell_at(cells, row, 1)))
            return false;
    }
    return meters > 0 && !dialect_is_ours(cells->input->data);
}
