#include "io/readings/readings_file.h"

#include <math.h>

#include "core/text.h"
#include "grid/names.h"
#include "io/network/meters.h"
#include "io/network/pandapower/pandapower.h"
#include "io/readings/historian.h"
#include "io/readings/listed.h"
#include "io/stream/inflate.h"
#include "io/table/cell_value.h"
#include "io/table/column_moves.h"
#include "io/table/csv_cell.h"
#include "io/table/times.h"
#include "io/table/workbook.h"

enum { FIRST_ROWS = 3 };

static void reading_sheet_free(ReadingSheet *s) {
    sensor_names_free(&s->names);
}

static Status take_measurement(ReadingSheet *s, const Grid *grid, int32_t meter, double value) {
    char name[GRID_NAME_SIZE];
    int32_t sensor;
    if (!grid_meter_is_live(grid, &grid->meters[meter]))
        return SPC_OK;
    meter_name(grid, &grid->meters[meter], name);
    TRY(sensor_names_require(s->ctx, &s->names, name, &sensor));
    s->snapshots->values[sensor] = value;
    return snapshots_set_sigma(s->ctx, s->snapshots, sensor, grid->meters[meter].facts.sigma);
}

static Status read_pandapower(ReadingSheet *s, Input *input) {
    AUTO(reading_free) Reading reading = {0};
    if (!s->pattern->grid)
        return FAIL_AT_LINE(s->ctx, input, 0,
                            "these are a grid's readings, and the pattern is none");
    ReadOptions options = {.meters.is_reactive = s->pattern->grid->is_reactive};
    TRY(pandapower_read(s->ctx, input, &options, &reading));
    TRY(snapshots_add(s->ctx, s->snapshots, NULL));
    for (int32_t i = 0; reading.meter_values && i < reading.grid->meter_count; i++)
        TRY(input_blame(s->ctx, take_measurement(s, reading.grid, i, reading.meter_values[i]),
                        input, 0));
    return SPC_OK;
}

static bool holds_readings(const Cells *cells) {
    return find_value_header(cells).exists || cells_follow_time(cells);
}

/* One column, or one row. Two numbers in each of several rows may be decimal commas. */
static bool holds_bare_values(const Cells *cells) {
    return cells_width(cells, 0) == 1 ||
           (cells->row_count == 1 && cell_is_number(cell_at(cells, 0, 0)));
}

static Status names_sensors_downwards(ReadingSheet *s, bool *is_so) {
    int32_t sensor = NONE;
    for (size_t row = 0; sensor == NONE && row < MIN(s->cells->row_count, (size_t)FIRST_ROWS);
         row++)
        if (!cell_is_number(cell_at(s->cells, row, 0)))
            TRY(sensor_names_find(s->ctx, &s->names, cell_at(s->cells, row, 0), &sensor));
    *is_so = sensor != NONE;
    TRY(sensor_names_find(s->ctx, &s->names, cell_at(s->cells, 0, 1), &sensor));
    *is_so &= sensor == NONE || cell_is_number(cell_at(s->cells, 0, 1));
    return SPC_OK;
}

/* Of two columns. pandas heads a series with a blank and a 0. */
static bool has_heading_row(const ReadingSheet *s) {
    return *cell_at(s->cells, 0, 0) == '\0' ||
           (!cell_is_number(cell_at(s->cells, 0, 1)) &&
            sheet_value(s, cell_at(s->cells, 0, 1), &(double){0}) != SPC_OK);
}

static Status read_cells(ReadingSheet *s) {
    const Cells *cells = s->cells;
    Header header = find_value_header(cells);
    if (cells->row_count == 0)
        return SPC_OK;
    if (s->pattern->grid && cells_list_meters(cells))
        return header.exists
                   ? read_meter_values(s, header)
                   : FAIL_IN_ROW(s->ctx, cells, 0, "this meter file has no column 'value'");
    if (header.exists)
        return read_listed(s, header);
    if (holds_bare_values(cells))
        return read_bare_values(s);
    bool lists_sensors;
    TRY(names_sensors_downwards(s, &lists_sensors));
    if (lists_sensors && cell_is_time(cell_at(cells, 0, 1)))
        TRY(cells_transpose(s->ctx, s->cells));
    else if (lists_sensors && cells_width(cells, 0) == 2)
        return read_listed(s, (Header){has_heading_row(s)});
    TRY(find_sensor_header(s, &header));
    if (header.exists)
        return read_historian(s, header);
    return FAIL_IN_ROW(s->ctx, cells, 0,
                       "expected a header with 'sensor' and 'value', or with a time and then the "
                       "pattern's sensors, such as '%s'",
                       labels_get(s->pattern->labels[ROWS], 0, &(LabelBuffer){0}));
}

static Status read_table(ReadingSheet *s, Input *input, const ReadOptions *options) {
    TRY(table_file_cells(s->ctx, input, (SheetChoice){options->sheet, holds_readings}, s->cells));
    if (options->ignore)
        TRY(cells_ignore_columns(s->ctx, s->cells, options->ignore));
    TRY(read_cells(s));
    if (s->rejected > 0)
        context_note(s->ctx,
                     "%s: %lld reading%s left out for a quality of bad or 0; if 0 is good there, "
                     "--ignore that column",
                     input->name, (long long)s->rejected, plural(s->rejected));
    if (!s->cells->sheet && input->size > 0 && is_digit(input->data[input->size - 1]))
        context_warn(s->ctx,
                     "%s:%lld: the last line has no end; if the file was cut short, that number is "
                     "wrong",
                     input->name, (long long)input_line_at(input, input->data + input->size - 1));
    return SPC_OK;
}

static bool has_any_value(const Snapshots *all) {
    for (size_t i = 0; i < (size_t)all->count * (size_t)all->m; i++)
        if (!isnan(all->values[i]))
            return true;
    return false;
}

Status readings_parse(Context *ctx, Input *input, const ReadOptions *options, const Pattern *p,
                      Snapshots *snapshots) {
    AUTO(cells_free) Cells cells = {0};
    AUTO(reading_sheet_free)
    ReadingSheet sheet = {ctx, p, &cells, options->decimal, {p}, snapshots};
    *snapshots = (Snapshots){p->m};
    if (p->m == 0)
        return FAIL(ctx, "the pattern has no sensors to read");
    TRY(decompress(ctx, input, &(Reading){.allowance = unpacking_allowance(input->size)},
                   &(bool){0}));
    TRY(pandapower_detect(input) == UNLIKE ? read_table(&sheet, input, options)
                                           : read_pandapower(&sheet, input));
    return has_any_value(snapshots) ? SPC_OK
                                    : FAIL_AT_LINE(ctx, input, 0, "there are no readings here");
}

Status readings_load(Context *ctx, const char *path, const ReadOptions *options, const Pattern *p,
                     Snapshots *snapshots) {
    AUTO(input_free) Input input = {0};
    TRY(input_read(ctx, path, &input));
    return readings_parse(ctx, &input, options, p, snapshots);
}

Status readings_write(Context *ctx, FILE *file, const void *row_values) {
    const RowValues *all = row_values;
    fputs(all->sigmas ? "sensor,value,sigma\n" : "sensor,value\n", file);
    for (int32_t row = 0; row < all->pattern->m; row++) {
        if (isnan(all->values[row]))
            continue;
        csv_put_text(file, labels_get(all->pattern->labels[ROWS], row, &(LabelBuffer){0}));
        fprintf(file, ",%s", format_real(all->values[row], (char[NUMBER_SIZE]){0}));
        if (all->sigmas)
            fprintf(file, ",%s",
                    all->sigmas[row] > 0 ? format_real(all->sigmas[row], (char[NUMBER_SIZE]){0})
                                         : "");
        putc('\n', file);
    }
    return context_poll(ctx);
}
