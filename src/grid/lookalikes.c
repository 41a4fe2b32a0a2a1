#include "grid/lookalikes.h"

#include <string.h>

#include "core/number.h"
#include "grid/measurement.h"
#include "grid/names.h"

static int32_t bus_numbered(const Grid *grid, const char *text) {
    int64_t number;
    return is_digit(*text) && parse_integer(text, &number) ? grid_find_bus(grid, number) : NONE;
}

Status grid_explain_absence(Context *ctx, const Pattern *p, Axis axis, const char *text) {
    Meter meter;
    char name[GRID_NAME_SIZE];
    if (!p->grid)
        return SPC_OK;
    if (axis == ROWS && meter_parse(ctx, p->grid, text, &meter) == SPC_OK &&
        strcmp(meter_name(p->grid, &meter, name), text) == 0)
        return FAIL(ctx, "the grid has no meter %s; 'show' lists those it has", text);
    if (axis == COLUMNS && strncmp(text, "bus:", 4) == 0 && bus_numbered(p->grid, text + 4) != NONE)
        return FAIL(ctx, "%s is a reference or is isolated, so it is not a state", text);
    return SPC_OK;
}

void grid_warn_of_position(Context *ctx, const Pattern *p, Axis axis, const char *text,
                           int32_t position) {
    if (!p->grid)
        return;
    LabelBuffer buffer;
    int32_t branch, bus = bus_numbered(p->grid, text);
    if (axis == COLUMNS && bus != NONE && p->grid->column_of[bus] != position)
        context_warn(ctx, "%s is taken as a position, which is %s; for the bus, write bus:%s", text,
                     labels_get(p->labels[axis], position, &buffer), text);
    if (axis == ROWS && line_parse(ctx, p->grid, text, &branch) == SPC_OK)
        context_warn(ctx, "%s is taken as a range of rows; for a meter on that line, write flow:%s",
                     text, text);
}

Status grid_refuse_number(Context *ctx, const Pattern *p, const char *text) {
    if (!p->grid)
        return SPC_OK;
    return FAIL(ctx, "name the meter, as in inj:4 or flow:4-7; '%s' could be a bus or a position",
                text);
}

int32_t grid_named_bus(const Pattern *p, const char *name) {
    return p->grid && strncmp(name, "bus:", 4) == 0 ? bus_numbered(p->grid, name + 4) : NONE;
}

Status grid_meters_at_bus(Context *ctx, const Pattern *p, int32_t bus, Positions *rows) {
    int32_t before = rows->count;
    for (int32_t row = 0; row < p->m; row++)
        if (row_meter(p, row)->bus == bus && row_meter(p, row)->kind != ZERO_INJECTION)
            TRY(positions_add(ctx, rows, row));
    if (rows->count == before)
        return FAIL(ctx, "bus %lld has no meter", (long long)p->grid->buses[bus].number);
    return SPC_OK;
}
