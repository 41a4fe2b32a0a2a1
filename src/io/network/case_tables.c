#include "io/network/case_tables.h"

#include <math.h>

#include "core/text.h"
#include "io/network/listed_branches.h"
#include "io/network/supply.h"

/* A column that the table lacks is not known. */
static double cell(const CaseTable *table, size_t row, size_t column) {
    return table->cells && column < table->columns
               ? table->cells[row * table->row_step + column * table->column_step]
               : NAN;
}

static int64_t line_of(const CaseTable *table, size_t row) {
    return table->lines ? table->lines[row] : 0;
}

/* By its line, or where the file has none, by its row. */
static Status blame_row(Context *ctx, Status status, const Input *input, const CaseTable *table,
                        const char *name, size_t row) {
    if (status == SPC_ERROR && !table->lines)
        status = context_prefix(ctx, status, "row %zu of the %s table", row + 1, name);
    return input_blame(ctx, status, input, line_of(table, row));
}

static bool is_bus_number(double value) {
    return value >= 0 && value < 0x1p53 && value == floor(value);
}

static int32_t find_bus(const Grid *g, double number) {
    return is_bus_number(number) ? grid_find_bus(g, (int64_t)number) : NONE;
}

static Status check_size(Context *ctx, const Input *input, const CaseTable *table, const char *name,
                         size_t columns) {
    if (table->rows == 0)
        return FAIL_AT_LINE(ctx, input, 0, "no %s table with numbers in it", name);
    if (table->columns < columns)
        return FAIL_AT_LINE(ctx, input, line_of(table, 0),
                            "this row of the %s table has %zu column%s, where %zu are expected",
                            name, table->columns, plural((int64_t)table->columns), columns);
    return SPC_OK;
}

static Status add_bus(Context *ctx, Grid *g, const CaseTable *table, size_t row) {
    double number = cell(table, row, BUS_I), type = cell(table, row, BUS_TYPE);
    if (!is_bus_number(number))
        return FAIL(ctx, "the bus number %g is not a whole number", number);
    if (!is_bus_number(type) || type < 1 || type > ISOLATED_BUS)
        return FAIL(ctx, "the bus type %g is not 1, 2, 3 or 4", type);
    bool may_have_load = cell(table, row, PD) != 0 || cell(table, row, QD) != 0;
    return grid_add_bus(ctx, g, (Bus){(int64_t)number, (int)type, may_have_load});
}

static Status read_branch(Context *ctx, const Grid *g, const CaseTable *table, size_t row,
                          ListedBranch *listed) {
    double tap = cell(table, row, TAP), status = cell(table, row, BR_STATUS);
    Branch branch = {
        .reactance = cell(table, row, BR_X), .tap = tap != 0 ? tap : 1, .in_service = status != 0};
    branch.shift = isfinite(cell(table, row, SHIFT)) ? cell(table, row, SHIFT) : 0;
    for (size_t end = 0; end < 2; end++) {
        double number = cell(table, row, F_BUS + end);
        branch.ends[end] = find_bus(g, number);
        if (branch.ends[end] == NONE)
            return FAIL(ctx, "this branch ends at bus %g, which the bus table does not have",
                        number);
    }
    if (!has_usable_reactance(&branch) || !isfinite(status))
        return FAIL(ctx, "this branch's reactance, tap ratio or status is not a finite number");
    *listed = (ListedBranch){branch, line_of(table, row)};
    return SPC_OK;
}

static Status add_branches(Context *ctx, const Input *input, const CaseTable *table, Grid *g) {
    TRY(input_blame(ctx, pattern_check_size(ctx, (int64_t)table->rows, 1, 0), input, 0));
    AUTO_FREE ListedBranch *listed = mem_alloc(table->rows, sizeof *listed);
    if (!listed)
        return OUT_OF_MEMORY(ctx);
    for (size_t i = 0; i < table->rows; i++)
        TRY(blame_row(ctx, read_branch(ctx, g, table, i, &listed[i]), input, table, "branch", i));
    return connect_listed_branches(ctx, input, listed, (int32_t)table->rows, g);
}

/* Marks the buses in one column of the rows that may be in service. False if one is not known. */
static bool mark_sources(const Grid *g, const CaseTable *table, size_t column, size_t status,
                         BusRole *roles) {
    bool all_found = true;
    for (size_t row = 0; row < table->rows; row++) {
        if (cell(table, row, status) <= 0)
            continue;
        int32_t bus = find_bus(g, cell(table, row, column));
        all_found &= bus != NONE;
        if (bus != NONE)
            roles[bus].is_source = true;
    }
    return all_found;
}

static Status place_injections(Context *ctx, const Input *input, const CaseTables *t, Grid *g) {
    AUTO_FREE BusRole *roles = mem_zeroed((size_t)g->bus_count, sizeof *roles);
    if (!roles)
        return OUT_OF_MEMORY(ctx);
    bool known = t->gen.cells && !t->injections_in_doubt;
    known &= mark_sources(g, &t->gen, GEN_BUS, GEN_STATUS, roles);
    known &= mark_sources(g, &t->dcline, DC_FROM, DC_STATUS, roles);
    known &= mark_sources(g, &t->dcline, DC_TO, DC_STATUS, roles);
    for (size_t i = 0; i < t->bus.rows; i++) {
        Bus *bus = &g->buses[i];
        bus->has_injection |= roles[i].is_source || !known;
        roles[i].has_load = fabs(cell(&t->bus, i, PD)) > 0 || fabs(cell(&t->bus, i, QD)) > 0;
        roles[i].is_source |= !known && bus->type > 1;
    }
    return supply_report(ctx, input->name, g, roles);
}

Status case_tables_to_grid(Context *ctx, const Input *input, const CaseTables *t, Grid **grid) {
    TRY(check_size(ctx, input, &t->bus, "bus", BUS_TYPE + 1));
    TRY(check_size(ctx, input, &t->branch, "branch", BR_STATUS + 1));
    TRY(grid_new(ctx, grid));
    Grid *g = *grid;
    double base = t->base.rows == 1 ? cell(&t->base, 0, 0) : NAN;
    g->base_mva = isfinite(base) && base > 0 ? base : 0;
    for (size_t i = 0; i < t->bus.rows; i++)
        TRY(blame_row(ctx, add_bus(ctx, g, &t->bus, i), input, &t->bus, "bus", i));
    int32_t repeated;
    Status status = grid_index_buses(ctx, g, &repeated);
    TRY(blame_row(ctx, status, input, &t->bus, "bus", (size_t)repeated));
    TRY(add_branches(ctx, input, &t->branch, g));
    return place_injections(ctx, input, t, g);
}
