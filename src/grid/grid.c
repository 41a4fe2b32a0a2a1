#include "grid/grid.h"

#include <inttypes.h>
#include <string.h>

Status grid_new(Context *ctx, Grid **grid) {
    return (*grid = mem_zeroed(1, sizeof **grid)) ? SPC_OK : OUT_OF_MEMORY(ctx);
}

void grid_drop(Grid **grid) {
    Grid *g = TAKE(*grid);
    if (!g)
        return;
    free(g->buses);
    free(g->branches);
    free(g->meters);
    positions_free(&g->meter_of_row);
    susceptances_drop(&g->susceptances);
    arena_free(&g->memory);
    free(g);
}

static const char *own_text(Grid *g, const char *text) {
    return text && *text ? arena_text(&g->memory, text) : NULL;
}

Status grid_add_bus(Context *ctx, Grid *g, Bus bus) {
    TRY(pattern_check_size(ctx, 0, g->bus_count + 1, 0));
    bus.name = own_text(g, bus.name);
    if (g->memory.failed || !RESERVE(g->buses, g->bus_capacity, g->bus_count + 1))
        return OUT_OF_MEMORY(ctx);
    g->buses[g->bus_count++] = bus;
    return SPC_OK;
}

static int by_bus_number(const void *a, const void *b, void *grid) {
    const Bus *buses = ((const Grid *)grid)->buses;
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    if (buses[left].number != buses[right].number)
        return buses[left].number < buses[right].number ? -1 : 1;
    return left - right;
}

Status grid_index_buses(Context *ctx, Grid *g, int32_t *repeated) {
    *repeated = 0;
    g->by_number = ARENA_ARRAY(&g->memory, int32_t, g->bus_count);
    if (!g->by_number)
        return OUT_OF_MEMORY(ctx);
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        g->by_number[bus] = bus;
    qsort_r(g->by_number, (size_t)g->bus_count, sizeof *g->by_number, by_bus_number, g);
    for (int32_t i = 1; i < g->bus_count; i++) {
        *repeated = g->by_number[i];
        if (g->buses[*repeated].number == g->buses[g->by_number[i - 1]].number)
            return FAIL(ctx, "bus %" PRId64 " is listed twice", g->buses[*repeated].number);
    }
    return SPC_OK;
}

int32_t grid_find_bus(const Grid *g, int64_t number) {
    int32_t low = 0, high = g->bus_count;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (g->buses[g->by_number[middle]].number < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low < g->bus_count && g->buses[g->by_number[low]].number == number ? g->by_number[low]
                                                                              : NONE;
}

bool grid_can_close(const Grid *g, const Branch *branch) {
    return branch->ends[0] != branch->ends[1] && g->buses[branch->ends[0]].type != ISOLATED_BUS &&
           g->buses[branch->ends[1]].type != ISOLATED_BUS;
}

Status grid_add_branch(Context *ctx, Grid *g, Branch branch) {
    TRY(pattern_check_size(ctx, g->branch_count + 1, 1, 0));
    if (!RESERVE(g->branches, g->branch_capacity, g->branch_count + 1))
        return OUT_OF_MEMORY(ctx);
    branch.in_service &= grid_can_close(g, &branch);
    g->branches[g->branch_count++] = branch;
    return SPC_OK;
}

Status grid_connect(Context *ctx, Grid *g) {
    int32_t *start = g->branches_at.start = ARENA_ZEROED(&g->memory, int32_t, g->bus_count + 2);
    int32_t *index = g->branches_at.index = ARENA_ARRAY(&g->memory, int32_t, 2 * g->branch_count);
    AUTO_FREE int32_t *circuits = mem_zeroed((size_t)g->bus_count, sizeof *circuits);
    if (g->memory.failed || !circuits)
        return OUT_OF_MEMORY(ctx);
    for (int32_t end = 0; end < 2 * g->branch_count; end++)
        start[g->branches[end / 2].ends[end % 2] + 2]++;
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        start[bus + 2] += start[bus + 1];
    for (int32_t end = 0; end < 2 * g->branch_count; end++)
        index[start[g->branches[end / 2].ends[end % 2] + 1]++] = end / 2;
    for (int32_t bus = 0; bus < g->bus_count; bus++) {
        for (int32_t k = start[bus]; k < start[bus + 1]; k++)
            circuits[other_end(&g->branches[index[k]], bus)] = 0;
        for (int32_t k = start[bus]; k < start[bus + 1]; k++)
            g->branches[index[k]].circuit = ++circuits[other_end(&g->branches[index[k]], bus)];
    }
    return SPC_OK;
}

int32_t grid_find_branch(const Grid *g, int32_t bus, int32_t other, int64_t circuit) {
    for (int32_t k = g->branches_at.start[bus]; k < g->branches_at.start[bus + 1]; k++) {
        const Branch *branch = &g->branches[g->branches_at.index[k]];
        if (other_end(branch, bus) == other && branch->circuit == circuit)
            return g->branches_at.index[k];
    }
    return NONE;
}

SensorFacts grid_own_facts(Grid *g, SensorFacts facts) {
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (FACT_RULES[fact].type == TEXT_FACT)
            fact_put(&facts, fact, (FactValue){.text = own_text(g, fact_get(&facts, fact).text)});
    return facts;
}

Status grid_add_meter(Context *ctx, Grid *g, Meter meter) {
    meter.facts = grid_own_facts(g, meter.facts);
    if (g->memory.failed || !RESERVE(g->meters, g->meter_capacity, g->meter_count + 1))
        return OUT_OF_MEMORY(ctx);
    g->meters[g->meter_count++] = meter;
    return SPC_OK;
}

Status grid_copy(Context *ctx, const Grid *g, bool with_meters, Grid **out) {
    AUTO(grid_drop) Grid *copy = NULL;
    int32_t repeated;
    TRY(grid_new(ctx, &copy));
    copy->susceptances = susceptances_retain(g->susceptances);
    copy->base_mva = g->base_mva;
    copy->free_reference = g->free_reference;
    copy->is_reactive = g->is_reactive;
    for (int32_t i = 0; i < g->bus_count; i++)
        TRY(grid_add_bus(ctx, copy, g->buses[i]));
    TRY(grid_index_buses(ctx, copy, &repeated));
    for (int32_t i = 0; i < g->branch_count; i++)
        TRY(grid_add_branch(ctx, copy, g->branches[i]));
    TRY(grid_connect(ctx, copy));
    for (int32_t i = 0; with_meters && i < g->meter_count; i++)
        TRY(grid_add_meter(ctx, copy, g->meters[i]));
    *out = TAKE(copy);
    return SPC_OK;
}

bool grid_meter_is_live(const Grid *g, const Meter *meter) {
    return meter->kind == FLOW ? g->branches[meter->branch].in_service || meter->is_probe
                               : g->buses[meter->bus].type != ISOLATED_BUS;
}

bool bus_is_star(const Bus *bus) {
    return !bus->has_injection && bus->name && strcmp(bus->name, STAR_POINT) == 0;
}

bool grid_can_meter(const Grid *g, const Meter *meter) {
    return grid_meter_is_live(g, meter) &&
           (meter->kind == ZERO_INJECTION || !bus_is_star(&g->buses[meter->bus]));
}

int32_t meter_slot(const Grid *g, const Meter *meter) {
    if (meter->kind == FLOW)
        return 2 * meter->branch + (g->branches[meter->branch].ends[0] != meter->bus);
    return 2 * g->branch_count + ((int)meter->kind - INJECTION) * g->bus_count + meter->bus;
}

int32_t meter_slot_count(const Grid *g) {
    return 2 * g->branch_count + PMU * g->bus_count;
}

Status grid_meter_fully(Context *ctx, Grid *g, const Grid *other) {
    AUTO_FREE bool *placed = mem_zeroed((size_t)meter_slot_count(g), sizeof *placed);
    if (!placed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; other && i < other->meter_count; i++)
        placed[meter_slot(other, &other->meters[i])] = true;
    for (int32_t slot = 0; slot < 2 * g->branch_count + g->bus_count; slot++) {
        Meter meter = meter_at(INJECTION, slot - 2 * g->branch_count, NONE);
        if (meter.bus < 0)
            meter = meter_at(FLOW, g->branches[slot / 2].ends[slot % 2], slot / 2);
        if (!placed[slot] && grid_can_meter(g, &meter))
            TRY(grid_add_meter(ctx, g, meter));
    }
    return SPC_OK;
}

int32_t grid_components(const Grid *g, const bool *joins, int32_t *component_of, int32_t *queue) {
    int32_t count = 0;
    memset(component_of, NONE, (size_t)g->bus_count * sizeof *component_of);
    for (int32_t i = 0; i < g->bus_count; i++) {
        int32_t first = g->by_number[i], tail = 0;
        if (component_of[first] != NONE || g->buses[first].type == ISOLATED_BUS)
            continue;
        component_of[queue[tail++] = first] = count++;
        for (int32_t head = 0; head < tail; head++)
            for (int32_t k = g->branches_at.start[queue[head]];
                 k < g->branches_at.start[queue[head] + 1]; k++) {
                int32_t branch = g->branches_at.index[k],
                        next = other_end(&g->branches[branch], queue[head]);
                if (joins[branch] && component_of[next] == NONE)
                    component_of[queue[tail++] = next] = count - 1;
            }
    }
    return count;
}
