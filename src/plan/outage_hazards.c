#include "plan/outage_hazards.h"

#include "analysis/outages.h"
#include "grid/bridges.h"
#include "grid/edit.h"
#include "grid/measurement.h"

/* Finds the rows that may see a shift of some buses while a line is open. */
typedef struct {
    const Pattern *pattern;
    double *shift; /* by bus, and zero between uses */
    bool is_vague; /* the shifts are only known not to be zero */
    int32_t line;
    Positions rows; /* ascending */
    RowsAtBuses at_bus;
    Arena memory;
} Sight;

static void sight_free(Sight *s) {
    arena_free(&s->memory);
    positions_free(&s->rows);
}

static Status sight_init(Context *ctx, Sight *s, const Pattern *p) {
    *s = (Sight){p};
    s->shift = ARENA_ZEROED(&s->memory, double, p->grid->bus_count);
    s->at_bus = rows_at_buses(p, &s->memory);
    return s->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

static bool carries_change(const Sight *s, int32_t branch) {
    const Branch *b = &s->pattern->grid->branches[branch];
    double from = s->shift[b->ends[0]], to = s->shift[b->ends[1]];
    return b->in_service && branch != s->line && (from != to || (s->is_vague && from != 0));
}

static bool may_see(const Sight *s, const Meter *meter) {
    const Adjacency *at = &s->pattern->grid->branches_at;
    if (!reads_injection(meter))
        return meter->kind == FLOW ? carries_change(s, meter->branch) : s->shift[meter->bus] != 0;
    for (int32_t k = at->start[meter->bus]; k < at->start[meter->bus + 1]; k++)
        if (carries_change(s, at->index[k]))
            return true;
    return false;
}

static Status look_at_bus(Context *ctx, Sight *s, int32_t bus) {
    for (int32_t row = s->at_bus.first[bus]; row != NONE; row = s->at_bus.next[row])
        if (may_see(s, row_meter(s->pattern, row)))
            TRY(positions_add(ctx, &s->rows, row));
    return SPC_OK;
}

static Status look(Context *ctx, Sight *s, const Outage *outage) {
    const Grid *g = s->pattern->grid;
    s->rows.count = 0;
    s->line = outage->branch;
    s->is_vague = !outage->shift;
    for (int32_t i = 0; i < outage->buses.count; i++)
        s->shift[outage->buses.at[i]] = outage->shift ? outage->shift[i] : 1;
    for (int32_t i = 0; i < outage->buses.count; i++) {
        int32_t bus = outage->buses.at[i];
        TRY(look_at_bus(ctx, s, bus));
        for (int32_t k = g->branches_at.start[bus]; k < g->branches_at.start[bus + 1]; k++)
            TRY(look_at_bus(ctx, s, other_end(&g->branches[g->branches_at.index[k]], bus)));
    }
    for (int32_t i = 0; i < outage->buses.count; i++)
        s->shift[outage->buses.at[i]] = 0;
    positions_sort(&s->rows);
    return SPC_OK;
}

/* A shift of one end of the open line is the attack that an outage most often makes too small. */
static Status foresee(void *owner, Demands *demands) {
    const OutageHazards *h = owner;
    const Grid *g = h->pattern->grid;
    AUTO(sight_free) Sight sight = {0};
    AUTO_FREE bool *splits = NULL;
    TRY(grid_find_bridges(h->ctx, g, &splits));
    TRY(sight_init(h->ctx, &sight, h->pattern));
    for (int32_t end = 0; end < 2 * g->branch_count; end++) {
        int32_t line = end / 2, bus = g->branches[line].ends[end % 2];
        if ((splits[line] && !h->splitting) || !g->branches[line].in_service ||
            g->column_of[bus] == NONE)
            continue;
        TRY(look(h->ctx, &sight, &(Outage){line, .buses = {&bus, 1}}));
        TRY(demand_seeing(demands, &sight.rows, NULL));
    }
    return SPC_OK;
}

/* The grid as the choice leaves it. `present` gets the row that each of its rows was. */
static Status apply_choice(const OutageHazards *h, const Choices *c, const int32_t *choice,
                           Positions *present, Pattern **out) {
    AUTO(positions_free) Positions changed = {0};
    for (int32_t row = 0; row < h->pattern->m; row++) {
        if (row_is_present(c, choice, row))
            TRY(positions_add(h->ctx, present, row));
        if (c->protect ? choice[item_of_row(c, row)] > 0 : !row_is_present(c, choice, row))
            TRY(positions_add(h->ctx, &changed, row));
    }
    return c->protect ? rows_protected(h->ctx, h->pattern, &changed, out)
                      : grid_without_rows(h->ctx, h->pattern, &changed, out);
}

/* Of the rows that are present, the attack itself tells which see it. */
static Status demand_for(Demands *demands, Sight *sight, const Outage *outage,
                         const int32_t *choice, const Positions *present) {
    TRY(look(demands->ctx, sight, outage));
    Positions *rows = &sight->rows;
    int32_t absent = 0;
    for (int32_t i = 0; i < rows->count; i++)
        if (!row_is_present(demands->choices, choice, rows->at[i]))
            rows->at[absent++] = rows->at[i];
    rows->count = absent;
    for (int32_t i = 0; i < outage->rows.count && present->count > 0; i++)
        TRY(positions_add(demands->ctx, rows, present->at[outage->rows.at[i]]));
    return demand_seeing(demands, rows, choice);
}

static Status examine_outages(void *owner, const int32_t *choice, double deadline, Demands *demands,
                              Outcome *outcome) {
    const OutageHazards *h = owner;
    AUTO(positions_free) Positions present = {0};
    AUTO(pattern_drop) Pattern *hardened = NULL;
    AUTO(outages_free) Outages outages = {0};
    AUTO(sight_free) Sight sight = {0};
    Question question = *h->question;
    question.seconds = deadline - clock_seconds();
    *outcome = UNKNOWN;
    Status status = apply_choice(h, demands->choices, choice, &present, &hardened);
    if (status != SPC_OK)
        return status == SPC_CANCELLED ? SPC_OK : status;
    TRY(find_weak_outages(h->ctx, hardened, &question, demands->choices->target, h->splitting,
                          &outages));
    TRY(sight_init(h->ctx, &sight, h->pattern));
    *outcome = SAFE;
    for (const Outage *outage = outages.at; outage < outages.at + outages.count; outage++) {
        if (outage->size.lower < demands->choices->target)
            *outcome = MAX(*outcome, outage->buses.count > 0 ? BEATEN : UNKNOWN);
        if (outage->buses.count > 0)
            TRY(demand_for(demands, &sight, outage, choice, &present));
    }
    return SPC_OK;
}

Hazards outage_hazards(OutageHazards *owner) {
    return (Hazards){foresee, examine_outages, owner};
}
