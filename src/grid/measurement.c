#include "grid/measurement.h"

#include <string.h>

#include "core/triplets.h"
#include "grid/entries.h"
#include "grid/names.h"

enum { MANY_ANGLES = 64 };

/* An island's reference is its first bus of type 3, or else its lowest-numbered bus. */
static void choose_references(const Grid *g, int32_t *reference) {
    for (int32_t i = g->bus_count - 1; i >= 0; i--)
        if (g->island_of[g->by_number[i]] != NONE)
            reference[g->island_of[g->by_number[i]]] = g->by_number[i];
    for (int32_t bus = g->bus_count - 1; bus >= 0; bus--)
        if (g->buses[bus].type == REFERENCE_BUS)
            reference[g->island_of[bus]] = bus;
    for (int32_t i = 0; i < g->meter_count; i++)
        if (g->meters[i].kind == ANGLE && (g->free_reference || g->meters[i].is_phasor) &&
            grid_meter_is_live(g, &g->meters[i]))
            reference[g->island_of[g->meters[i].bus]] = NONE;
    for (int32_t island = 0; g->is_reactive && island < g->island_count; island++)
        reference[island] = NONE;
}

static Status lay_out_states(Context *ctx, Grid *g, Triplets *t) {
    AUTO(arena_free) Arena scratch = {0};
    bool *closed = ARENA_ARRAY(&scratch, bool, g->branch_count);
    int32_t *reference = g->reference_of = ARENA_ARRAY(&g->memory, int32_t, g->bus_count);
    g->island_of = ARENA_ARRAY(&g->memory, int32_t, g->bus_count);
    g->bus_of_column = ARENA_ARRAY(&g->memory, int32_t, g->bus_count);
    g->column_of = arena_filled(&g->memory, g->bus_count, NONE);
    if (scratch.failed || g->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < g->branch_count; i++)
        closed[i] = g->branches[i].in_service;
    for (int32_t i = 0; i < g->meter_count; i++)
        if (g->meters[i].is_probe)
            closed[g->meters[i].branch] = true;
    g->island_count = grid_components(g, closed, g->island_of, reference);
    choose_references(g, reference);
    TRY(labels_new(ctx, axis_prefix(COLUMNS), 0, &t->labels[COLUMNS]));
    for (int32_t bus = 0; bus < g->bus_count; bus++) {
        if (g->island_of[bus] == NONE || reference[g->island_of[bus]] == bus)
            continue;
        char label[GRID_NAME_SIZE] = "bus:";
        append_number(label + strlen(label), g->buses[bus].number);
        TRY(labels_append(ctx, t->labels[COLUMNS], label));
        g->bus_of_column[t->n] = bus;
        g->column_of[bus] = t->n++;
    }
    return t->n > 0 ? SPC_OK : FAIL(ctx, "the grid has no branch in service, so it has no states");
}

static Status lay_out_meters(Context *ctx, Grid *g, Triplets *t) {
    TRY(labels_new(ctx, axis_prefix(ROWS), 0, &t->labels[ROWS]));
    for (int32_t i = 0; i < g->meter_count; i++) {
        if (!grid_meter_is_live(g, &g->meters[i]))
            continue;
        char label[GRID_NAME_SIZE];
        TRY(labels_append(ctx, t->labels[ROWS], meter_name(g, &g->meters[i], label)));
        TRY(positions_add(ctx, &g->meter_of_row, i));
        const char *tag = g->meters[i].facts.tag;
        if (tag && naming_find(&t->facts.of[FACT_TAG].names, tag) != NONE)
            return FAIL(ctx, "the tag '%s' is used twice", tag);
        TRY(fact_table_set(ctx, &t->facts, t->m++, g->meters[i].facts));
        TRY(context_poll(ctx));
    }
    return SPC_OK;
}

static void release_grid(Pattern *p) {
    grid_drop(&p->grid);
}

static const Origin GRID_ORIGIN = {"grid", "the network, only its measurement matrix",
                                   release_grid};

Status grid_to_pattern(Context *ctx, Grid **grid, Pattern **out) {
    AUTO(grid_drop) Grid *g = TAKE(*grid);
    AUTO(triplets_free) Triplets t = {.field = VALUES_REAL, .rounding_is_known = true};
    TRY(lay_out_states(ctx, g, &t));
    TRY(lay_out_meters(ctx, g, &t));
    TRY(grid_fill_entries(ctx, g, &t));
    TRY(triplets_to_pattern(ctx, &t, true, NULL, out));
    (*out)->grid = TAKE(g);
    (*out)->origin = &GRID_ORIGIN;
    return SPC_OK;
}

/* With many angle meters, a free island's gauge would be a long column that every search meets. */
static Status assign_gauges(Context *ctx, const Grid *g, int32_t *gauge_of) {
    AUTO_FREE int32_t *angles = mem_zeroed((size_t)g->island_count, sizeof *angles);
    if (!angles)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < g->meter_count; i++)
        if (g->meters[i].kind == ANGLE && grid_meter_is_live(g, &g->meters[i]))
            angles[g->island_of[g->meters[i].bus]]++;
    for (int32_t bus = 0; bus < g->bus_count; bus++) {
        int32_t island = g->island_of[bus];
        if (g->column_of[bus] != NONE)
            gauge_of[g->column_of[bus]] =
                g->reference_of[island] == NONE && angles[island] > MANY_ANGLES ? NONE : island;
    }
    return SPC_OK;
}

Status grid_describe_matrix(Context *ctx, Matrix *matrix) {
    const Pattern *p = matrix->pattern;
    const Grid *g = p->grid;
    matrix->exact = &GRID_ENTRIES;
    matrix->gauge_count = g->island_count;
    matrix->gauge_of = mem_alloc((size_t)p->n, sizeof *matrix->gauge_of);
    return matrix->gauge_of ? assign_gauges(ctx, g, matrix->gauge_of) : OUT_OF_MEMORY(ctx);
}

Status grid_describe_lines(Context *ctx, Matrix *matrix) {
    const Grid *g = matrix->pattern->grid;
    matrix->differences = mem_alloc((size_t)g->branch_count, sizeof *matrix->differences);
    if (!matrix->differences)
        return OUT_OF_MEMORY(ctx);
    matrix->difference_count = g->branch_count;
    for (int32_t end = 0; end < 2 * g->branch_count; end++)
        matrix->differences[end / 2][end % 2] = g->column_of[g->branches[end / 2].ends[end % 2]];
    return SPC_OK;
}

int32_t bus_node(const Pattern *p, int32_t bus) {
    return p->grid->column_of[bus] != NONE ? p->grid->column_of[bus]
                                           : p->n + p->grid->island_of[bus];
}

RowsAtBuses rows_at_buses(const Pattern *p, Arena *memory) {
    RowsAtBuses rows = {arena_filled(memory, p->grid->bus_count, NONE),
                        ARENA_ARRAY(memory, int32_t, p->m)};
    for (int32_t row = p->m - 1; row >= 0 && !memory->failed; row--) {
        rows.next[row] = rows.first[row_meter(p, row)->bus];
        rows.first[row_meter(p, row)->bus] = row;
    }
    return rows;
}
