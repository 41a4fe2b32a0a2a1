#include "io/readings/listed.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "edit/selection.h"
#include "grid/facts.h"
#include "grid/measurement.h"
#include "grid/names.h"
#include "io/network/meters.h"
#include "io/network/stream_doubts.h"
#include "io/network/stream_ends.h"
#include "io/table/cell_value.h"
#include "io/table/list_rows.h"
#include "io/table/sigma_cells.h"
#include "io/table/times.h"
#include "io/table/units_row.h"

enum { MOST_TITLES = 20 };
static const char NAME_HEADINGS[] =
    "sensor|tag|tagname|meter|instrument|label|name|point|messstelle|capteur|row|id";

typedef struct {
    ReadingSheet *sheet;
    Header header;
    size_t first_row, width;
    size_t name, stream, value, quality, unit, is_measured, time, date; /* or NO_COLUMN */
    SigmaColumns sigmas;
    const char *stated_unit; /* of the values, in a row of units */
    size_t *listed_in;       /* by snapshot and then sensor: the row of cells, plus 1 */
    size_t listed_capacity;
} ReadingList;

static void reading_list_free(ReadingList *list) {
    free(list->listed_in);
}

Header find_value_header(const Cells *cells) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++)
        if (cells->rows[row].filled > 1 &&
            list_find_column(cells, row, VALUE_HEADINGS) != NO_COLUMN)
            return (Header){true, row};
    return (Header){0};
}

static size_t find_column(const ReadingList *l, const char *names) {
    size_t column =
        l->header.exists ? list_find_column(l->sheet->cells, l->header.row, names) : NO_COLUMN;
    return column == NO_COLUMN ? column : column + l->header.shift;
}

static const char *cell_of(const ReadingList *l, size_t row, size_t column) {
    return cell_at(l->sheet->cells, row, column);
}

/* R has no heading above its row names, and a decimal comma looks just the same. */
static Header allow_row_names(const Cells *cells, Header header) {
    if (!header.exists || header.row + 1 == cells->row_count)
        return header;
    bool is_numbered = strcmp(cell_at(cells, header.row + 1, 0), "1") == 0 &&
                       cell_kind(cell_at(cells, header.row + 1, 1)) == TEXT_CELL;
    return is_numbered ? header_at(cells, header.row) : header;
}

static Status find_columns(ReadingSheet *s, Header header, ReadingList *l) {
    header = allow_row_names(s->cells, header);
    *l = (ReadingList){s, header, header.exists ? header.row + 1 : 0, 2, .stated_unit = ""};
    l->value = find_column(l, VALUE_HEADINGS) != NO_COLUMN ? find_column(l, VALUE_HEADINGS) : 1;
    l->name = find_column(l, NAME_HEADINGS);
    l->stream = find_column(l, "stream");
    l->quality = find_column(l, QUALITY_HEADINGS);
    l->unit = find_column(l, UNIT_HEADINGS);
    l->is_measured = find_column(l, "measured|metered");
    l->time = find_column(l, TIME_HEADINGS);
    l->date = find_column(l, "date|datum") != l->time ? find_column(l, "date|datum") : NO_COLUMN;
    l->sigmas = sigma_columns_find(s->ctx, s->cells, header);
    if (l->name == NO_COLUMN && l->stream == NO_COLUMN)
        for (l->name = 0; l->name == l->value || l->name == l->time || l->name == l->date;)
            l->name++;
    l->sigmas.reading = l->value;
    if (header.exists)
        l->width = s->cells->rows[header.row].count + header.shift;
    if (header.exists && l->first_row < s->cells->row_count &&
        (row_is_surely_units(s->cells, l->first_row) ||
         row_is_headed_units(s->cells, l->first_row, MIN(l->name, l->stream))))
        l->stated_unit = cell_of(l, l->first_row, l->value);
    TRY(cells_require_values(s->ctx, s->cells, l->value));
    TRY(cells_require_values(s->ctx, s->cells, l->sigmas.sigma));
    return sheet_settle_decimal(s, l->first_row, l->value, l->value + 1);
}

static Status add_snapshot(ReadingList *l, const char *time) {
    Snapshots *all = l->sheet->snapshots;
    size_t m = (size_t)all->m, used = (size_t)all->count * m;
    if (!RESERVE(l->listed_in, l->listed_capacity, used + m + 1))
        return OUT_OF_MEMORY(l->sheet->ctx);
    memset(l->listed_in + used, 0, m * sizeof *l->listed_in);
    return snapshots_add(l->sheet->ctx, all, time);
}

static Status take_sigma(ReadingList *l, size_t row, int32_t sensor, double sigma) {
    const double *known = l->sheet->snapshots->sigmas;
    if (known && sigma > 0 && known[sensor] > 0 && known[sensor] != sigma)
        return FAIL(l->sheet->ctx, "'%s' has another sigma than before; a sensor can have only one",
                    cell_of(l, row, MIN(l->name, l->stream)));
    return snapshots_set_sigma(l->sheet->ctx, l->sheet->snapshots, sensor, sigma);
}

static Status take_reading(ReadingList *l, size_t row, int32_t snapshot, int32_t sensor,
                           double value) {
    ReadingSheet *s = l->sheet;
    size_t *listed = &l->listed_in[(size_t)snapshot * (size_t)s->pattern->m + (size_t)sensor];
    if (*listed)
        return FAIL(s->ctx, "%s is listed twice, here and on line %lld",
                    labels_get(s->pattern->labels[ROWS], sensor, &(LabelBuffer){0}),
                    (long long)s->cells->rows[*listed - 1].line);
    *listed = row + 1;
    if (isnan(value))
        return SPC_OK;
    snapshot_at(s->snapshots, snapshot)[sensor] = value;
    TRY(sheet_check_unit(s, sensor, header_cell(s->cells, l->header, l->value), true));
    if (!l->sigmas.is_in_percent)
        TRY(sheet_check_unit(s, sensor, header_cell(s->cells, l->header, l->sigmas.sigma), true));
    TRY(sheet_check_unit(s, sensor, l->stated_unit, false));
    return sheet_check_unit(s, sensor, cell_of(l, row, l->unit), false);
}

/* A stream's sensor has the stream's name unless it has a tag. */
static const char *name_in(const ReadingList *l, size_t row) {
    const char *name = cell_of(l, row, l->name);
    bool is_untagged =
        stream_tag_denies_meter(name) || *stream_cell_name(name, (char[TRIMMED_SIZE]){0}) == '\0';
    return l->stream != NO_COLUMN && is_untagged ? cell_of(l, row, l->stream) : name;
}

/* Sensors that are each listed once make one snapshot, though their clocks may differ. */
static Status lists_series(const ReadingList *l, bool *is_series) {
    AUTO(naming_free) Naming seen = {0};
    const Cells *cells = l->sheet->cells;
    for (size_t row = l->first_row; l->time != NO_COLUMN && row < cells->row_count; row++) {
        *is_series |= naming_find(&seen, name_in(l, row)) != NONE;
        TRY(cells_blame(l->sheet->ctx,
                        naming_set(l->sheet->ctx, &seen, (int32_t)row, name_in(l, row)), cells,
                        row));
    }
    return SPC_OK;
}

static Status find_snapshot(ReadingList *l, size_t row, int32_t *snapshot) {
    const Snapshots *all = l->sheet->snapshots;
    char time[2 * TRIMMED_SIZE];
    const char *date = cell_of(l, row, l->date);
    snprintf(time, sizeof time, "%.100s%s%.100s", date, *date ? " " : "", cell_of(l, row, l->time));
    if (*time == '\0')
        return FAIL(l->sheet->ctx, "this reading has no time");
    *snapshot = naming_find(&all->times, time);
    if (*snapshot != NONE)
        return SPC_OK;
    *snapshot = all->count;
    return add_snapshot(l, time);
}

static bool says_unmeasured(const ReadingList *l, size_t row) {
    const char *answer = cell_of(l, row, l->is_measured), *sigma = cell_of(l, row, l->sigmas.sigma);
    return (*answer && cell_in_service(answer) == ANSWER_NO) || (*sigma && cell_is_infinite(sigma));
}

static Status read_line(ReadingList *l, size_t row, bool is_series) {
    ReadingSheet *s = l->sheet;
    SensorFacts facts = PLAIN_SENSOR;
    int32_t sensor, snapshot = 0;
    double value;
    TRY(sheet_check_width(s, row, l->width));
    if (says_unmeasured(l, row))
        return SPC_OK;
    TRY(sheet_rated_value(s, row, l->value, l->quality, &value));
    if (isnan(value) && l->stream != NO_COLUMN) /* it may have no sensor at all */
        return SPC_OK;
    TRY(sensor_names_require(s->ctx, &s->names, name_in(l, row), &sensor));
    if (is_series)
        TRY(find_snapshot(l, row, &snapshot));
    TRY(take_reading(l, row, snapshot, sensor, value));
    if (!isnan(value) && l->sigmas.sigma != NO_COLUMN)
        sigma_read(s->ctx, &l->sigmas, row, &facts);
    return take_sigma(l, row, sensor, facts.sigma);
}

/* A column may hold sigmas under another name. A stream list has many of its own. */
static void note_what_is_unused(const ReadingList *l, bool is_series) {
    const Cells *cells = l->sheet->cells;
    const size_t used[] = {l->name, l->value, l->quality,      l->unit,          l->is_measured,
                           l->time, l->date,  l->sigmas.sigma, l->sigmas.nominal};
    for (size_t column = 0; l->stream == NO_COLUMN && column < l->width; column++) {
        const char *heading = header_cell(cells, l->header, column);
        bool is_used = *heading == '\0';
        for (size_t i = 0; i < COUNT_OF(used); i++)
            is_used |= used[i] == column;
        if (!is_used)
            context_note(
                l->sheet->ctx,
                "%s: the column '%s' is not used; those for 'sigma' and 'quality' would be",
                cells->input->name, heading);
    }
    for (size_t row = l->first_row + 1; !is_series && row < cells->row_count; row++)
        if (strcmp(cell_of(l, row, l->time), cell_of(l, l->first_row, l->time)) != 0) {
            context_warn(l->sheet->ctx,
                         "%s:%lld: the times differ, but the readings are taken as one snapshot",
                         cells->input->name, (long long)cells->rows[row].line);
            return;
        }
}

Status read_listed(ReadingSheet *s, Header header) {
    AUTO(reading_list_free) ReadingList list = {0};
    bool is_series = false;
    TRY(find_columns(s, header, &list));
    list_remove_extras(s->ctx, s->cells, list.first_row, MIN(list.name, list.stream),
                       s->pattern->labels[ROWS]);
    TRY(lists_series(&list, &is_series));
    note_what_is_unused(&list, is_series);
    if (!is_series)
        TRY(add_snapshot(&list, NULL));
    for (size_t row = list.first_row; row < s->cells->row_count; row++)
        TRY(cells_blame(s->ctx, read_line(&list, row, is_series), s->cells, row));
    return SPC_OK;
}

/* Meters at one point are told apart by their tags, and otherwise by their order. */
static Status read_meter(ReadingList *l, size_t row, const Grid *grid, const Meter *meter) {
    ReadingSheet *s = l->sheet;
    char name[GRID_NAME_SIZE];
    double value;
    TRY(sheet_rated_value(s, row, l->value, find_column(l, "quality|flag"), &value));
    if (isnan(value) || !grid_meter_is_live(grid, meter))
        return SPC_OK;
    int32_t sensor = meter->facts.tag ? select_label(s->pattern, ROWS, meter->facts.tag) : NONE;
    if (sensor != NONE &&
        meter_slot(grid, row_meter(s->pattern, sensor)) != meter_slot(grid, meter))
        return FAIL(s->ctx, "the pattern has the tag '%s' at another point", meter->facts.tag);
    if (sensor == NONE)
        TRY(sensor_names_require(s->ctx, &s->names, meter_name(grid, meter, name), &sensor));
    TRY(take_reading(l, row, 0, sensor, value));
    return take_sigma(l, row, sensor, meter->facts.sigma);
}

Status read_meter_values(ReadingSheet *s, Header header) {
    AUTO(reading_list_free) ReadingList list = {0};
    AUTO(grid_drop) Grid *grid = NULL;
    AUTO(positions_free) Positions rows = {0};
    TRY(find_columns(s, header, &list));
    TRY(grid_copy(s->ctx, s->pattern->grid, false, &grid));
    TRY(meters_read(s->ctx, s->cells, grid, &rows));
    TRY(add_snapshot(&list, NULL));
    for (int32_t i = 0; i < rows.count; i++) {
        size_t row = (size_t)rows.at[i];
        if (i + 1 < rows.count && rows.at[i + 1] == rows.at[i] &&
            cell_is_number(cell_of(&list, row, list.value)))
            return FAIL_IN_ROW(s->ctx, s->cells, row,
                               "a PMU has several readings; list its angle and its flows by name");
        TRY(cells_blame(s->ctx, read_meter(&list, row, grid, &grid->meters[i]), s->cells, row));
    }
    return SPC_OK;
}

Status read_bare_values(ReadingSheet *s) {
    const Cells *cells = s->cells;
    size_t first = heading_means(cell_at(cells, 0, 0), VALUE_HEADINGS "|y|z");
    bool is_one_row = cells->row_count == first + 1;
    size_t count = is_one_row ? cells->rows[first].count : cells->row_count - first;
    AUTO(positions_free) Positions sensors = {0};
    for (int32_t row = 0; row < s->pattern->m; row++)
        if (count == (size_t)s->pattern->m || !row_is_equation(s->pattern, row))
            TRY(positions_add(s->ctx, &sensors, row));
    if (count != (size_t)sensors.count)
        return FAIL_IN_ROW(
            s->ctx, cells, 0,
            "there are %zu values for %d sensors; give one for each, or add a column "
            "'sensor' beside the column 'value'",
            count, sensors.count);
    TRY(sheet_settle_decimal(s, first, 0, count));
    TRY(snapshots_add(s->ctx, s->snapshots, NULL));
    for (size_t i = 0; i < count; i++) {
        size_t row = is_one_row ? first : first + i;
        double *value = &s->snapshots->values[sensors.at[i]];
        TRY(cells_blame(s->ctx, sheet_value(s, cell_at(cells, row, is_one_row ? i : 0), value),
                        cells, row));
    }
    return SPC_OK;
}
