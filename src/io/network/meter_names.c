#include "io/network/meter_names.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/text.h"
#include "grid/measurement.h"
#include "grid/names.h"
#include "grid/placing.h"
#include "grid/wildcards.h"
#include "io/network/meters.h"
#include "io/table/cell_value.h"
#include "io/table/cost_cell.h"
#include "io/table/list_rows.h"
#include "io/table/sigma_cells.h"
#include "io/table/workbook.h"

enum { FIRST_ROWS = 10 };

static bool is_name(const char *cell) {
    char kind[16];
    const char *colon = strchr(cell, ':');
    snprintf(kind, sizeof kind, "%.*s", colon ? (int)MIN(colon - cell, 15) : 0, cell);
    return meter_kind_parse(kind, &(MeterKind){0});
}

/* The header may stand below a title. Returns the row after it, or 0 if there is none. */
static size_t find_header(const Cells *cells, bool of_pmus, size_t *names) {
    for (size_t row = 0; row < MIN(cells->row_count, FIRST_ROWS); row++)
        if (cells_find_heading(cells, row, "label|name|meter|candidate", names) ||
            (of_pmus && cells_find_heading(cells, row, "bus", names)))
            return row + 1;
    return 0;
}

/* A meter file has a column of types, such as flow or pmu, and this has none. */
static bool lists_meter_names(const Cells *cells, bool of_pmus) {
    size_t column = 0;
    size_t first = find_header(cells, of_pmus, &column);
    bool has_name = false;
    for (size_t row = 0; row < MIN(cells->row_count, FIRST_ROWS); row++) {
        if (cells_find_heading(cells, row, "type|kind", &(size_t){0}))
            return false;
        const char *cell = cell_at(cells, row, column);
        has_name |= row >= first && (is_name(cell) || (of_pmus && cell_is_number(cell)));
    }
    return has_name;
}

typedef struct {
    Context *ctx;
    const Grid *metered; /* a wildcard leaves out the points where this has a meter */
    Placer placer;
    Cells *cells;
    bool of_pmus;
    SensorFacts facts; /* of the row at hand */
} NameReader;

static void name_reader_free(NameReader *r) {
    placer_free(&r->placer);
}

static Status place_named(NameReader *r, const char *cell, const char *cost) {
    char name[GRID_NAME_SIZE];
    AUTO(meter_list_free) MeterList meters = {0};
    Meter meter;
    double price = 1;
    snprintf(name, sizeof name, "%s%.70s", r->of_pmus && cell_is_number(cell) ? "pmu:" : "",
             trim_cell(cell, (char[TRIMMED_SIZE]){0}));
    if (is_wildcard(name)) {
        TRY(meters_matching(r->ctx, r->metered, name, &meters));
    } else {
        TRY(meter_parse(r->ctx, r->placer.grid, name, &meter));
        TRY(meter_list_add(r->ctx, &meters, meter));
    }
    if (!cell_has_no_cost(cost))
        TRY(cell_cost(r->ctx, r->cells, cost, &price));
    for (size_t i = 0; i < meters.count; i++) {
        meters.at[i].facts.cost = price;
        meters.at[i].facts.sigma = r->facts.sigma;
        meters.at[i].facts.is_protected |= r->facts.is_protected;
        TRY(place_meter(r->ctx, &r->placer, meters.at[i], AS_NUMBERED));
    }
    return SPC_OK;
}

/* Without a header, a row may hold several names, and a number after a name is its cost. */
static Status read_bare_row(NameReader *r, size_t row) {
    const Cells *cells = r->cells;
    if (cells->row_count > 1 && cells->rows[row].filled > 1 && !is_name(cell_at(cells, row, 0)))
        return FAIL(r->ctx,
                    "these could be buses, or a bus and its cost; add a header such as bus,cost");
    for (size_t i = 0; i < cells->rows[row].filled; i++) {
        const char *cell = cell_at(cells, row, i), *next = cell_at(cells, row, i + 1);
        bool has_cost = is_name(cell) && !is_name(next);
        TRY(place_named(r, cell, has_cost ? next : ""));
        i += has_cost;
    }
    return SPC_OK;
}

static Status meter_names_read(NameReader *r) {
    Cells *cells = r->cells;
    size_t name = 0, cost = 1;
    size_t first = find_header(cells, r->of_pmus, &name);
    bool has_header = first > 0;
    if (has_header)
        cost = list_find_column(cells, first - 1, COST_HEADINGS);
    TRY(cells_require_all_values(r->ctx, cells));
    list_remove_extras(r->ctx, cells, first, name, NULL);
    TRY(cells_settle_costs(r->ctx, cells, first, cost, 0));
    SigmaColumns sigmas = sigma_columns_find(r->ctx, cells, (Header){has_header, first - 1});
    if (has_header &&
        cells->rows[first - 1].filled > 1U + (cost != NO_COLUMN) + (sigmas.sigma != NO_COLUMN)) {
        context_warn(
            r->ctx,
            "%s: a list of names is read for names, costs and sigmas alone; for more, such as a "
            "status or a device, give it the columns type, bus and to",
            cells->input->name);
        context_set_aside(r->ctx, "columns");
    }
    for (size_t row = first; row < cells->row_count; row++) {
        r->facts = PLAIN_SENSOR;
        sigma_read(r->ctx, &sigmas, row, &r->facts);
        const char *price = cell_at(cells, row, cost);
        Status status =
            has_header ? place_named(r, cell_at(cells, row, name), price) : read_bare_row(r, row);
        TRY(cells_blame(r->ctx, status, cells, row));
    }
    return SPC_OK;
}

Status meter_file_read(Context *ctx, Input *input, const char *sheet, Grid *grid) {
    AUTO(cells_free) Cells cells = {0};
    TRY(table_file_cells(ctx, input, (SheetChoice){sheet, cells_list_meters}, &cells));
    if (cells_list_meters(&cells) || !lists_meter_names(&cells, false))
        return meters_read(ctx, &cells, grid, NULL);
    AUTO(name_reader_free) NameReader reader = {ctx, grid, {grid}, &cells};
    return meter_names_read(&reader);
}

Status meter_names_load(Context *ctx, const char *from, const char *sheet, const Pattern *p,
                        bool of_pmus, Pattern **list) {
    if (!p->grid)
        return SPC_OK;
    AUTO(input_free) Input input = {0};
    AUTO(cells_free) Cells cells = {0};
    AUTO(grid_drop) Grid *grid = NULL;
    Context quiet = {.cancel = ctx->cancel, .supplied = ctx->supplied};
    struct stat info;
    /* A pipe can be read only once, so it is left to the reader of meter files. */
    bool is_regular =
        input_supplied(ctx, from) || (stat(from, &info) == 0 && S_ISREG(info.st_mode));
    Status status = is_regular ? input_read(&quiet, from, &input)
                               : input_from_memory(&quiet, "--from", from, strlen(from), &input);
    if (status != SPC_OK ||
        table_file_cells(&quiet, &input, (SheetChoice){sheet, cells_list_meters}, &cells) !=
            SPC_OK ||
        !lists_meter_names(&cells, of_pmus))
        return SPC_OK;
    TRY(grid_copy(ctx, p->grid, false, &grid));
    AUTO(name_reader_free) NameReader reader = {ctx, p->grid, {grid}, &cells, of_pmus};
    TRY(meter_names_read(&reader));
    return grid_to_pattern(ctx, &grid, list);
}
