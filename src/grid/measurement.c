#include "grid/measurement.h"

#include <inttypes.h>
#include <stdio.h>

#include "core/triplets.h"
#include "exact/arithmetic/rational.h"
#include "grid/names.h"

enum { MANY_ANGLES = 64 };

/* Computes one row at a time. */
typedef struct {
    const Grid *grid;
    mpq_t *susceptance; /* by branch */
    mpq_t *sum;         /* by bus; zero between rows */
    Positions touched;
} RowMaker;

static void maker_free(RowMaker *maker) {
    for (int32_t i = 0;
         maker->susceptance && i < maker->grid->branch_count + maker->grid->bus_count; i++)
        mpq_clear(maker->susceptance[i]);
    free(maker->susceptance);
    positions_free(&maker->touched);
}

static Status maker_init(Context *ctx, RowMaker *maker, const Grid *g) {
    *maker =
        (RowMaker){g, mem_alloc((size_t)g->branch_count + (size_t)g->bus_count, sizeof(mpq_t))};
    if (!maker->susceptance)
        return OUT_OF_MEMORY(ctx);
    maker->sum = maker->susceptance + g->branch_count;
    for (int32_t i = 0; i < g->branch_count + g->bus_count; i++)
        mpq_init(maker->susceptance[i]);
    mpq_t tap;
    mpq_init(tap);
    for (int32_t i = 0; i < g->branch_count; i++) {
        rational_as_written(maker->susceptance[i], g->branches[i].reactance);
        if (g->branches[i].tap != 1) {
            rational_as_written(tap, g->branches[i].tap);
            mpq_mul(maker->susceptance[i], maker->susceptance[i], tap);
        }
        mpq_inv(maker->susceptance[i], maker->susceptance[i]);
    }
    mpq_clear(tap);
    return SPC_OK;
}

static Status add_flow(Context *ctx, RowMaker *maker, int32_t bus, int32_t branch) {
    int32_t other = other_end(&maker->grid->branches[branch], bus);
    mpq_add(maker->sum[bus], maker->sum[bus], maker->susceptance[branch]);
    mpq_sub(maker->sum[other], maker->sum[other], maker->susceptance[branch]);
    return positions_add(ctx, &maker->touched, other);
}

/* Leaves the row in maker->sum, at the buses in maker->touched. */
static Status make_row(Context *ctx, RowMaker *maker, const Meter *meter) {
    const Grid *g = maker->grid;
    while (maker->touched.count > 0)
        mpq_set_ui(maker->sum[maker->touched.at[--maker->touched.count]], 0, 1);
    TRY(positions_add(ctx, &maker->touched, meter->bus));
    if (meter->kind == ANGLE)
        mpq_set_ui(maker->sum[meter->bus], 1, 1);
    if (meter->kind == FLOW)
        TRY(add_flow(ctx, maker, meter->bus, meter->branch));
    for (int32_t k = g->branches_at.start[meter->bus];
         reads_injection(meter) && k < g->branches_at.start[meter->bus + 1]; k++)
        if (g->branches[g->branches_at.index[k]].in_service)
            TRY(add_flow(ctx, maker, meter->bus, g->branches_at.index[k]));
    positions_sort(&maker->touched);
    return context_poll(ctx);
}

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
        char label[GRID_NAME_SIZE];
        snprintf(label, sizeof label, "bus:%" PRId64, g->buses[bus].number);
        TRY(labels_append(ctx, t->labels[COLUMNS], label));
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
    }
    return SPC_OK;
}

static Status fill_entries(Context *ctx, const Grid *g, Triplets *t) {
    AUTO(maker_free) RowMaker maker = {0};
    TRY(maker_init(ctx, &maker, g));
    for (int32_t row = 0; row < t->m; row++) {
        TRY(make_row(ctx, &maker, &g->meters[g->meter_of_row.at[row]]));
        for (int32_t i = 0; i < maker.touched.count; i++) {
            int32_t bus = maker.touched.at[i];
            if (g->column_of[bus] != NONE && mpq_sgn(maker.sum[bus]) != 0)
                TRY(triplets_add(ctx, t, row, g->column_of[bus], rational_to_double(maker.sum[bus]),
                                 0));
        }
    }
    return SPC_OK;
}

static void release_grid(Grid *grid) {
    grid_drop(&grid);
}

Status grid_to_pattern(Context *ctx, Grid **grid, Pattern **out) {
    AUTO(grid_drop) Grid *g = TAKE(*grid);
    AUTO(triplets_free) Triplets t = {.field = VALUES_REAL, .rounding_is_known = true};
    TRY(lay_out_states(ctx, g, &t));
    TRY(lay_out_meters(ctx, g, &t));
    TRY(fill_entries(ctx, g, &t));
    TRY(triplets_to_pattern(ctx, &t, true, NULL, out));
    (*out)->grid = TAKE(g);
    (*out)->release_grid = release_grid;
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
    AUTO(maker_free) RowMaker maker = {0};
    matrix->gauge_of = mem_alloc((size_t)p->n, sizeof *matrix->gauge_of);
    matrix->rationals = matrix->gauge_of ? mem_alloc((size_t)p->nnz, sizeof(mpq_t)) : NULL;
    if (!matrix->rationals)
        return OUT_OF_MEMORY(ctx);
    for (int32_t k = 0; k < p->nnz; k++)
        mpq_init(matrix->rationals[k]);
    matrix->gauge_count = g->island_count;
    TRY(assign_gauges(ctx, g, matrix->gauge_of));
    TRY(maker_init(ctx, &maker, g));
    for (int32_t row = 0; row < p->m; row++) {
        TRY(make_row(ctx, &maker, row_meter(p, row)));
        for (int32_t i = 0; i < maker.touched.count; i++) {
            int32_t bus = maker.touched.at[i];
            if (g->column_of[bus] != NONE && mpq_sgn(maker.sum[bus]) != 0)
                mpq_set(matrix->rationals[pattern_find(p, row, g->column_of[bus])], maker.sum[bus]);
        }
    }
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
