#include "plan/pmus.h"

#include <string.h>

#include "analysis/attack.h"
#include "analysis/indices.h"
#include "analysis/outages.h"
#include "grid/bridges.h"
#include "grid/measurement.h"

static const double SHARE_FOR_ISLANDS = 0.15;

static Status mark_weak_states(Context *ctx, const Pattern *p, const Question *question,
                               int32_t target, bool *is_weak) {
    const Grid *g = p->grid;
    if (g->island_count == 1) {
        AUTO(attack_free) Attack attack = {0};
        bool is_blind = p->m < p->n; /* which needs no witness */
        if (!is_blind)
            TRY(analyse_attack_below(ctx, p, question, (Target){ANY_ATTACK}, target, &attack));
        *is_weak = attack.size.lower < target;
        return SPC_OK;
    }
    AUTO(indices_free) Indices indices = {0};
    TRY(analyse_indices(ctx, p, question, &(IndexRequest){COLUMNS, target}, &indices));
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        if (g->column_of[bus] != NONE && indices.at[g->column_of[bus]].lower < target)
            is_weak[g->island_of[bus]] = true;
    return SPC_OK;
}

/* Islands that are weak already are taken apart and protected, so as not to show in every outage.
 */
static Status mark_weak_outages(Context *ctx, const Pattern *p, const Question *question,
                                int32_t target, bool *is_weak) {
    const Grid *g = p->grid;
    AUTO(grid_drop) Grid *rest = NULL;
    AUTO(pattern_drop) Pattern *strong = NULL;
    AUTO(outages_free) Outages outages = {0};
    bool has_lines = false;
    TRY(grid_copy(ctx, g, true, &rest));
    for (int32_t i = 0; i < g->branch_count; i++) {
        Branch *branch = &rest->branches[i];
        branch->in_service = branch->in_service && !is_weak[g->island_of[branch->ends[0]]];
        has_lines |= branch->in_service;
    }
    if (!has_lines)
        return SPC_OK;
    for (int32_t i = 0; i < g->meter_count; i++)
        if (grid_meter_is_live(g, &g->meters[i]) && is_weak[g->island_of[g->meters[i].bus]])
            rest->meters[i].facts.is_protected = true;
    TRY(grid_to_pattern(ctx, &rest, &strong));
    TRY(find_weak_outages(ctx, strong, question, target, false, &outages));
    for (int32_t i = 0; i < outages.count; i++)
        if (outages.at[i].size.lower < target)
            is_weak[g->island_of[g->branches[outages.at[i].branch].ends[0]]] = true;
    return SPC_OK;
}

static Status mark_splitting(Context *ctx, const Grid *g, bool *is_weak) {
    AUTO_FREE bool *splits = NULL;
    TRY(grid_find_bridges(ctx, g, &splits));
    for (int32_t i = 0; i < g->branch_count; i++)
        if (splits[i])
            is_weak[g->island_of[g->branches[i].ends[0]]] = true;
    return SPC_OK;
}

/* By bus. One of another kind than PMU stands for none. */
static Status list_allowed(Context *ctx, const Grid *g, const Pattern *allowed, Meter *offers) {
    for (int32_t bus = 0; !allowed && bus < g->bus_count; bus++)
        offers[bus] = meter_at(PMU, bus, NONE);
    if (allowed && !allowed->grid)
        return FAIL(ctx, "with --pmu, --from takes a meter file of PMUs, such as pmu:4");
    for (int32_t row = 0; allowed && row < allowed->m; row++) {
        const Meter *m = row_meter(allowed, row);
        int32_t bus = grid_find_bus(g, allowed->grid->buses[m->bus].number);
        if (!m->is_phasor && (m->kind != FLOW || !m->facts.device))
            return FAIL(ctx, "with --pmu, --from lists PMUs alone, such as pmu:4, but it has %s",
                        meter_name(allowed->grid, m, (char[GRID_NAME_SIZE]){0}));
        if (m->is_phasor && bus != NONE)
            offers[bus] = (Meter){PMU, bus, NONE, m->facts};
    }
    for (int32_t i = 0; i < g->meter_count; i++)
        if (g->meters[i].is_phasor)
            offers[g->meters[i].bus].kind = FLOW;
    return SPC_OK;
}

Status pmu_candidates(Context *ctx, const Pattern *p, const Question *question,
                      const PmuRequest *request, Pattern **candidates) {
    const Grid *g = p->grid;
    AUTO_FREE bool *is_weak = mem_zeroed((size_t)g->island_count, sizeof *is_weak);
    AUTO_FREE Meter *offers = mem_zeroed((size_t)g->bus_count, sizeof *offers);
    AUTO(grid_drop) Grid *places = NULL;
    if (!is_weak || !offers)
        return OUT_OF_MEMORY(ctx);
    Question brief = *question;
    brief.seconds *= SHARE_FOR_ISLANDS;
    TRY(list_allowed(ctx, g, request->allowed, offers));
    if (request->everywhere)
        memset(is_weak, true, (size_t)g->island_count * sizeof *is_weak);
    else
        TRY(mark_weak_states(ctx, p, &brief, MAX(request->target, 1), is_weak));
    if (request->splitting)
        TRY(mark_splitting(ctx, g, is_weak));
    if (request->outages)
        TRY(mark_weak_outages(ctx, p, &brief, request->target, is_weak));
    TRY(grid_copy(ctx, g, false, &places));
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        if (offers[bus].kind == PMU && grid_can_meter(g, &offers[bus]) &&
            is_weak[g->island_of[bus]])
            TRY(grid_add_meter(ctx, places, offers[bus]));
    return grid_to_pattern(ctx, &places, candidates);
}

Status pmus_everywhere(Context *ctx, const Pattern *p, Pattern **all) {
    AUTO(grid_drop) Grid *places = NULL;
    TRY(grid_copy(ctx, p->grid, false, &places));
    for (int32_t bus = 0; bus < places->bus_count; bus++)
        TRY(grid_add_meter(ctx, places, meter_at(PMU, bus, NONE)));
    return grid_to_pattern(ctx, &places, all);
}
