#include "grid/placing.h"

#include <string.h>

#include "grid/names.h"

void placer_free(Placer *placer) {
    free(placer->latest);
    positions_free(&placer->earlier);
}

static Status note_new_meters(Context *ctx, Placer *p) {
    const Grid *g = p->grid;
    if (!p->latest) {
        p->latest = mem_alloc((size_t)meter_slot_count(g), sizeof *p->latest);
        if (!p->latest)
            return OUT_OF_MEMORY(ctx);
        memset(p->latest, NONE, (size_t)meter_slot_count(g) * sizeof *p->latest);
    }
    for (int32_t i = p->earlier.count; i < g->meter_count; i++) {
        int32_t *latest = &p->latest[meter_slot(g, &g->meters[i])];
        TRY(positions_add(ctx, &p->earlier, *latest));
        *latest = i;
    }
    return SPC_OK;
}

static bool same_text(const char *a, const char *b) {
    return strcmp(a ? a : "", b ? b : "") == 0;
}

static Status place_one(Context *ctx, Placer *p, Meter meter, Numbering numbering) {
    const Grid *g = p->grid;
    char name[GRID_NAME_SIZE];
    int32_t next = 0;
    TRY(note_new_meters(ctx, p));
    for (int32_t i = p->latest[meter_slot(g, &meter)]; i != NONE; i = p->earlier.at[i]) {
        const Meter *other = &g->meters[i];
        if (numbering == AS_NUMBERED && other->copy == meter.copy)
            return FAIL(ctx, "the grid already has the meter %s; another one there ends in #%d",
                        meter_name(g, other, name), other->copy + 2);
        if (numbering == IF_DISTINCT && same_text(other->facts.tag, meter.facts.tag) &&
            same_text(other->facts.device, meter.facts.device))
            return FAIL(
                ctx,
                "the meter %s is listed twice; two at one point need different tags or devices",
                meter_name(g, other, name));
        next = MAX(next, other->copy + 1);
    }
    if (numbering != AS_NUMBERED)
        meter.copy = next;
    return grid_add_meter(ctx, p->grid, meter);
}

static bool has_phasor(const Placer *p, const Meter *angle) {
    for (int32_t i = p->latest[meter_slot(p->grid, angle)]; i != NONE; i = p->earlier.at[i])
        if (p->grid->meters[i].is_phasor &&
            same_text(p->grid->meters[i].facts.device, angle->facts.device))
            return true;
    return false;
}

/* A PMU's flows share its facts, but its tag stays with the angle. */
static SensorFacts facts_of_pmu_flows(SensorFacts facts) {
    facts.tag = NULL;
    return facts;
}

static Status place_pmu(Context *ctx, Placer *p, Meter pmu) {
    const Grid *g = p->grid;
    char name[GRID_NAME_SIZE];
    meter_name(g, &pmu, name);
    if (!pmu.facts.device || !*pmu.facts.device)
        pmu.facts.device = name;
    Meter meter = {
        .kind = ANGLE, .bus = pmu.bus, .branch = NONE, .facts = pmu.facts, .is_phasor = true};
    meter.facts.sigma = NO_SIGMA; /* which is that of its flows, in MW */
    TRY(note_new_meters(ctx, p));
    if (has_phasor(p, &meter))
        return FAIL(ctx, "the grid already has %s", name);
    TRY(place_one(ctx, p, meter, AS_NEXT));
    meter = (Meter){.kind = FLOW, .bus = pmu.bus, .facts = facts_of_pmu_flows(pmu.facts)};
    for (int32_t k = g->branches_at.start[pmu.bus]; k < g->branches_at.start[pmu.bus + 1]; k++) {
        meter.branch = g->branches_at.index[k];
        if (grid_can_close(g, &g->branches[meter.branch]))
            TRY(place_one(ctx, p, meter, AS_NEXT));
    }
    return SPC_OK;
}

Status place_meter(Context *ctx, Placer *p, Meter meter, Numbering numbering) {
    return meter.kind == PMU ? place_pmu(ctx, p, meter) : place_one(ctx, p, meter, numbering);
}

int32_t grid_pmu_length(const Grid *g, int32_t first) {
    const Meter *angle = &g->meters[first], *next = angle + 1;
    if (!angle->is_phasor || !angle->facts.device || angle->facts.sigma != NO_SIGMA)
        return 0;
    for (int32_t k = g->branches_at.start[angle->bus]; k < g->branches_at.start[angle->bus + 1];
         k++) {
        int32_t branch = g->branches_at.index[k];
        if (!grid_can_close(g, &g->branches[branch]))
            continue;
        if (next == g->meters + g->meter_count || next->kind != FLOW || next->bus != angle->bus ||
            next->branch != branch || !facts_agree(next->facts, facts_of_pmu_flows(angle->facts)))
            return 0;
        next++;
    }
    return (int32_t)(next - angle);
}

bool bus_injects_nothing(const Bus *bus) {
    return !bus->has_injection && bus->type != ISOLATED_BUS;
}

Status grid_add_zero_injections(Context *ctx, Grid *g, bool at_stars_only) {
    AUTO(placer_free) Placer placer = {g};
    TRY(note_new_meters(ctx, &placer));
    for (int32_t bus = 0; bus < g->bus_count; bus++) {
        Meter zero = meter_at(ZERO_INJECTION, bus, NONE);
        if (at_stars_only && !bus_is_star(&g->buses[bus]))
            continue;
        if (bus_injects_nothing(&g->buses[bus]) && placer.latest[meter_slot(g, &zero)] == NONE)
            TRY(grid_add_meter(ctx, g, zero));
    }
    return SPC_OK;
}
