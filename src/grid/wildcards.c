#include "grid/wildcards.h"

#include <string.h>

#include "core/text.h"
#include "grid/names.h"

Status meter_list_add(Context *ctx, MeterList *list, Meter meter) {
    if (!RESERVE(list->at, list->capacity, list->count + 1))
        return OUT_OF_MEMORY(ctx);
    list->at[list->count++] = meter;
    return SPC_OK;
}

void meter_list_free(MeterList *list) {
    free(list->at);
}

typedef struct {
    const Grid *grid;
    const char *wildcard;
    bool *is_taken; /* by slot */
    MeterList *list;
} Matcher;

static void mark_taken(const Matcher *m, const Meter *meters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Meter *meter = &meters[i];
        m->is_taken[meter_slot(m->grid, meter)] = true;
        if (meter->is_phasor)
            m->is_taken[meter_slot(m->grid, &(Meter){PMU, meter->bus})] = true;
    }
}

static Status offer(Context *ctx, const Matcher *m, Meter meter) {
    char name[GRID_NAME_SIZE];
    meter.facts = PLAIN_SENSOR;
    bool fits = !m->is_taken[meter_slot(m->grid, &meter)] && grid_can_meter(m->grid, &meter) &&
                wildcard_matches(m->wildcard, meter_name(m->grid, &meter, name));
    return fits ? meter_list_add(ctx, m->list, meter) : SPC_OK;
}

static MeterKind kind_at_buses(const char *wildcard) {
    if (strncmp(wildcard, "pmu:", strlen("pmu:")) == 0)
        return PMU;
    return strncmp(wildcard, "angle:", strlen("angle:")) == 0 ? ANGLE : INJECTION;
}

Status meters_matching(Context *ctx, const Grid *g, const char *wildcard, MeterList *list) {
    AUTO_FREE bool *is_taken = mem_zeroed((size_t)meter_slot_count(g), sizeof *is_taken);
    if (!is_taken)
        return OUT_OF_MEMORY(ctx);
    Matcher m = {g, wildcard, is_taken, list};
    size_t before = list->count;
    mark_taken(&m, g->meters, (size_t)g->meter_count);
    mark_taken(&m, list->at, list->count);
    for (int32_t branch = 0; branch < g->branch_count; branch++)
        for (int end = 0; end < 2; end++)
            TRY(offer(ctx, &m, (Meter){FLOW, g->branches[branch].ends[end], branch}));
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        TRY(offer(ctx, &m, (Meter){kind_at_buses(wildcard), bus, NONE}));
    return list->count > before ? SPC_OK
                                : FAIL(ctx, "no point without a meter matches '%s'", wildcard);
}
