#include "io/readings/historian.h"

#include <stdio.h>
#include <string.h>

#include "io/table/cell_value.h"
#include "io/table/column_moves.h"
#include "io/table/times.h"
#include "io/table/units_row.h"

enum { MOST_TITLES = 20, MOST_TIME_COLUMNS = 2, TIME_SIZE = 256 };

typedef struct {
    ReadingSheet *sheet;
    Header header;
    size_t times, width; /* the sensors stand in the columns from `times` on */
    bool is_timed; /* by clock, calendar or count, so that a row such as "Average" is no snapshot */
    Positions sensors; /* by column from there; NONE for one without a heading */
} Export;

static void export_free(Export *x) {
    positions_free(&x->sensors);
}

/* Tags may be numbers, but then they stand beside a heading for the times. */
static bool may_be_heading(const Cells *cells, size_t row, size_t column) {
    return !cell_is_number(cell_at(cells, row, column)) ||
           heading_means(cell_at(cells, row, 0), TIME_HEADINGS);
}

Status find_sensor_header(ReadingSheet *s, Header *header) {
    const Cells *cells = s->cells;
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++)
        for (size_t column = 1; column < cells->rows[row].filled; column++) {
            int32_t sensor = NONE;
            if (may_be_heading(cells, row, column))
                TRY(sensor_names_find(s->ctx, &s->names, cell_at(cells, row, column), &sensor));
            *header = (Header){sensor != NONE, row};
            if (header->exists)
                return SPC_OK;
        }
    return SPC_OK;
}

/* A date and a time of day may have a column each. pandas leaves its index without a heading. */
static Status count_time_columns(Export *x) {
    ReadingSheet *s = x->sheet;
    for (; x->times < MOST_TIME_COLUMNS; x->times++) {
        const char *heading = header_cell(s->cells, x->header, x->times);
        int32_t sensor;
        TRY(sensor_names_find(s->ctx, &s->names, heading, &sensor));
        bool is_time = *heading == '\0' || heading_means(heading, TIME_HEADINGS) ||
                       cell_is_time(cell_at(s->cells, s->cells->row_count - 1, x->times));
        if (sensor != NONE || !is_time)
            break;
    }
    return SPC_OK;
}

static Status read_header(Export *x) {
    ReadingSheet *s = x->sheet;
    AUTO_FREE bool *is_listed = mem_zeroed((size_t)s->pattern->m, sizeof *is_listed);
    if (!is_listed)
        return OUT_OF_MEMORY(s->ctx);
    TRY(count_time_columns(x));
    for (size_t column = x->times; column < x->width; column++) {
        const char *heading = header_cell(s->cells, x->header, column);
        int32_t sensor = NONE;
        if (*heading && sensor_names_require(s->ctx, &s->names, heading, &sensor) != SPC_OK) {
            char cause[MESSAGE_SIZE];
            memcpy(cause, s->ctx->error, sizeof cause);
            return FAIL(s->ctx, "%s (--ignore leaves a column out)", cause);
        }
        TRY(positions_add(s->ctx, &x->sensors, sensor));
        if (sensor == NONE)
            continue;
        if (is_listed[sensor])
            return FAIL(s->ctx, "two columns are for the sensor '%s'", heading);
        is_listed[sensor] = true;
        TRY(sheet_check_unit(s, sensor, heading, true));
    }
    return SPC_OK;
}

static bool is_time_or_count(const char *cell) {
    return cell_is_time(cell) || cell_is_number(cell);
}

static bool holds_units(const Export *x, size_t row) {
    const Cells *cells = x->sheet->cells;
    bool has_text = false;
    for (size_t column = x->times; column < cells->rows[row].filled; column++) {
        double value;
        has_text |= sheet_value(x->sheet, cell_at(cells, row, column), &value) != SPC_OK;
        if (cell_is_number(cell_at(cells, row, column)))
            return false;
    }
    return has_text && !is_time_or_count(cell_at(cells, row, 0));
}

/* Under the header there may be units, and descriptions. The header may come again. */
static Status read_rows_without_values(Export *x) {
    ReadingSheet *s = x->sheet;
    Cells *cells = s->cells;
    for (size_t row = x->header.row + 1; row < cells->row_count && holds_units(x, row); row++) {
        const char *lead = x->times > 0 ? cell_at(cells, row, 0) : "";
        cells->rows[row].is_skipped = true;
        if (!row_is_surely_units(cells, row) && !heading_means(lead, UNIT_HEADINGS) &&
            (*lead || strchr(cell_at(cells, row, x->times), ' ')))
            continue;
        for (int32_t i = 0; i < x->sensors.count; i++)
            if (x->sensors.at[i] != NONE)
                TRY(cells_blame(s->ctx,
                                sheet_check_unit(s, x->sensors.at[i],
                                                 cell_at(cells, row, x->times + (size_t)i), false),
                                cells, row));
    }
    cells_remove_skipped(cells);
    return SPC_OK;
}

static bool repeats_header(const Export *x, size_t row) {
    const Cells *cells = x->sheet->cells;
    for (size_t column = 0; column < x->width; column++)
        if (strcmp(cell_at(cells, row, column), header_cell(cells, x->header, column)) != 0)
            return false;
    return true;
}

/* Without a column of times, the rows are numbered. */
static Status add_snapshot(const Export *x, size_t row) {
    const ReadingSheet *s = x->sheet;
    char time[TIME_SIZE];
    if (x->times == 0 && s->cells->row_count == x->header.row + 2)
        return snapshots_add(s->ctx, s->snapshots, NULL);
    if (x->times == 0)
        snprintf(time, sizeof time, "%d", s->snapshots->count + 1);
    else
        snprintf(time, sizeof time, "%.100s%s%.100s", cell_at(s->cells, row, 0),
                 x->times > 1 ? " " : "", x->times > 1 ? cell_at(s->cells, row, 1) : "");
    if (x->times > 0 && *cell_at(s->cells, row, x->times - 1) == '\0')
        return FAIL(s->ctx, "this row has no time");
    return snapshots_add(s->ctx, s->snapshots, time);
}

static Status read_snapshot(const Export *x, size_t row) {
    const ReadingSheet *s = x->sheet;
    const char *lead = cell_at(s->cells, row, 0);
    if (repeats_header(x, row))
        return SPC_OK;
    if (x->is_timed && *lead && !is_time_or_count(lead)) {
        context_note(s->ctx, "%s:%lld: '%s' is no time, so that row is skipped",
                     s->cells->input->name, (long long)s->cells->rows[row].line, lead);
        return SPC_OK;
    }
    TRY(sheet_check_width(s, row, x->width));
    if (!s->cells->sheet && s->cells->rows[row].count < x->width)
        return FAIL(s->ctx, "this row has %zu cells and the header %zu; was the file cut short?",
                    s->cells->rows[row].count, x->width);
    TRY(add_snapshot(x, row));
    double *values = snapshot_at(s->snapshots, s->snapshots->count - 1);
    for (int32_t i = 0; i < x->sensors.count; i++) {
        const char *cell = cell_at(s->cells, row, x->times + (size_t)i);
        if (x->sensors.at[i] != NONE)
            TRY(sheet_value(s, cell, &values[x->sensors.at[i]]));
        else if (*cell)
            return FAIL(s->ctx, "'%s' stands in a column without a heading", cell);
    }
    return context_poll(s->ctx);
}

static Status bring_times_to_front(ReadingSheet *s, Header header) {
    size_t width = cells_width(s->cells, header.row),
           time = header_find(s->cells, header, CLOCK_HEADINGS);
    int32_t sensor;
    TRY(sensor_names_find(s->ctx, &s->names, cell_at(s->cells, header.row, 0), &sensor));
    if (sensor == NONE || time == NO_COLUMN || time == 0)
        return SPC_OK;
    AUTO_FREE size_t *target = mem_alloc(width, sizeof *target);
    if (!target)
        return OUT_OF_MEMORY(s->ctx);
    for (size_t column = 0; column < width; column++)
        target[column] = column == time ? 0 : column + (column < time);
    return cells_move_columns(s->ctx, s->cells, (ColumnMoves){target, width, header.row, header});
}

Status read_historian(ReadingSheet *s, Header header) {
    Cells *cells = s->cells;
    TRY(bring_times_to_front(s, header));
    /* R has no heading above its row names. */
    bool is_numbered = header.row + 1 < cells->row_count &&
                       strcmp(cell_at(cells, header.row + 1, 0), "1") == 0 &&
                       cells->delimiter != ',';
    bool may_shift = is_numbered || (cells_follow_time(cells) &&
                                     !heading_means(cell_at(cells, header.row, 0), TIME_HEADINGS));
    AUTO(export_free) Export x = {s, may_shift ? header_at(cells, header.row) : header};
    x.width = cells->rows[header.row].filled + x.header.shift;
    TRY(cells_require_all_values(s->ctx, cells));
    TRY(cells_blame(s->ctx, read_header(&x), cells, header.row));
    TRY(sheet_settle_decimal(s, header.row + 1, x.times, x.width));
    TRY(read_rows_without_values(&x));
    for (size_t row = header.row + 1; x.times > 0 && row < cells->row_count; row++)
        x.is_timed |= is_time_or_count(cell_at(cells, row, 0));
    for (size_t row = header.row + 1; row < cells->row_count; row++)
        TRY(cells_blame(s->ctx, read_snapshot(&x, row), cells, row));
    return SPC_OK;
}
