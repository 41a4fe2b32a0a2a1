#include "grid/vicinity.h"

Status vicinity_init(Context *ctx, Vicinity *v, const Pattern *p) {
    int32_t buses = p->grid->bus_count;
    *v = (Vicinity){p};
    v->at_bus = rows_at_buses(p, &v->memory);
    v->place = arena_filled(&v->memory, buses, NONE);
    v->buses.at = ARENA_ARRAY(&v->memory, int32_t, buses);
    v->rows.at = ARENA_ARRAY(&v->memory, int32_t, p->m);
    return v->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void vicinity_free(Vicinity *v) {
    pattern_drop(&v->part);
    arena_free(&v->memory);
}

static Positions branches_of(const Vicinity *v, int32_t bus) {
    const Adjacency *at = &v->whole->grid->branches_at;
    return (Positions){at->index + at->start[bus], degree(at, bus)};
}

/* The bus across a branch; or the same bus, if the branch is open. */
static int32_t across(const Vicinity *v, int32_t bus, int32_t branch) {
    const Branch *b = &v->whole->grid->branches[branch];
    return b->in_service && branch != v->line ? other_end(b, bus) : bus;
}

static void take_bus(Vicinity *v, int32_t bus) {
    if (v->place[bus] != NONE)
        return;
    v->place[bus] = v->buses.count;
    v->buses.at[v->buses.count++] = bus;
}

static void take_nearest(Vicinity *v, int32_t size) {
    while (v->buses.count > 0)
        v->place[v->buses.at[--v->buses.count]] = NONE;
    take_bus(v, v->whole->grid->branches[v->line].ends[0]);
    take_bus(v, v->whole->grid->branches[v->line].ends[1]);
    for (int32_t head = 0; head < v->buses.count && v->buses.count < size; head++) {
        Positions branches = branches_of(v, v->buses.at[head]);
        for (int32_t k = 0; k < branches.count; k++)
            take_bus(v, across(v, v->buses.at[head], branches.at[k]));
    }
}

static bool has_all_neighbours(const Vicinity *v, int32_t bus) {
    Positions branches = branches_of(v, bus);
    for (int32_t k = 0; k < branches.count; k++)
        if (v->place[across(v, bus, branches.at[k])] == NONE)
            return false;
    return true;
}

bool vicinity_surrounds(const Vicinity *v, int32_t bus) {
    Positions branches = branches_of(v, bus);
    for (int32_t k = 0; k < branches.count; k++)
        if (!has_all_neighbours(v, across(v, bus, branches.at[k])))
            return false;
    return has_all_neighbours(v, bus) && v->whole->grid->column_of[bus] != NONE;
}

/* Lists the branches that it copies, ascending, which keeps the order of parallel ones. */
static Status copy_network(Context *ctx, const Vicinity *v, Grid *part, Positions *copied) {
    const Grid *g = v->whole->grid;
    int32_t repeated;
    for (int32_t i = 0; i < v->buses.count; i++) {
        int32_t bus = v->buses.at[i];
        TRY(grid_add_bus(ctx, part, (Bus){i + 1, i + 1 == v->buses.count ? REFERENCE_BUS : 1}));
        Positions branches = branches_of(v, bus);
        for (int32_t k = 0; k < branches.count; k++)
            if (v->place[across(v, bus, branches.at[k])] > i)
                TRY(positions_add(ctx, copied, branches.at[k]));
    }
    TRY(grid_index_buses(ctx, part, &repeated));
    positions_sort(copied);
    for (int32_t i = 0; i <= copied->count; i++) {
        Branch branch = g->branches[i < copied->count ? copied->at[i] : v->line];
        branch.in_service = i < copied->count;
        for (int end = 0; end < 2; end++)
            branch.ends[end] = v->place[branch.ends[end]];
        TRY(grid_add_branch(ctx, part, branch));
    }
    return grid_connect(ctx, part);
}

static int compare_positions(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

static Status copy_meter(Context *ctx, Vicinity *v, int32_t row, const Positions *branches,
                         Grid *part) {
    Meter meter = *row_meter(v->whole, row);
    if (reads_injection(&meter) && !has_all_neighbours(v, meter.bus))
        return SPC_OK;
    if (meter.kind == FLOW) {
        const int32_t *found = bsearch(&meter.branch, branches->at, (size_t)branches->count,
                                       sizeof *found, compare_positions);
        if (!found)
            return SPC_OK;
        meter.branch = (int32_t)(found - branches->at);
    }
    meter.bus = v->place[meter.bus];
    meter.facts.tag = NULL;
    v->rows.at[v->rows.count++] = row;
    return grid_add_meter(ctx, part, meter);
}

Status vicinity_cut_out(Context *ctx, Vicinity *v, int32_t line, int32_t size) {
    AUTO(grid_drop) Grid *part = NULL;
    AUTO(positions_free) Positions branches = {0};
    pattern_drop(&v->part);
    v->line = line;
    v->rows.count = 0;
    take_nearest(v, size);
    TRY(grid_new(ctx, &part));
    part->free_reference = true;
    TRY(copy_network(ctx, v, part, &branches));
    for (int32_t i = 0; i < v->buses.count; i++)
        for (int32_t row = v->at_bus.first[v->buses.at[i]]; row != NONE; row = v->at_bus.next[row])
            TRY(copy_meter(ctx, v, row, &branches, part));
    TRY(grid_add_meter(ctx, part, (Meter){FLOW, 0, branches.count, .is_probe = true}));
    return grid_to_pattern(ctx, &part, &v->part);
}
