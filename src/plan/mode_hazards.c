#include "plan/mode_hazards.h"

#include "exact/plan/demands.h"

/* A round takes only so many constraints, and so many for each dimension of a space. */
enum { MOST_DEMANDS = 2000, DESCENTS_A_DIMENSION = 2 };

typedef struct {
    Context *ctx;
    Demands *demands;
    const int32_t *choice;
    int32_t *order; /* of the rows */
    int32_t first_demand;
    Rng rng;
    bool is_beaten;
} Examination;

/* The fewer candidates see an attack, the more its constraint says. So the space is shrunk, by rows
 * in a random order, for as long as anything is left. */
static Status demand_within(Examination *e, const Space *whole) {
    AUTO(space_free) Space space = {0};
    AUTO(positions_free) Positions rows = {0};
    TRY(space_copy(e->ctx, whole, &space));
    rng_shuffle(&e->rng, e->order, whole->probe_count);
    for (int32_t i = 0; i < whole->probe_count && space.dimension > space.part->least; i++) {
        AUTO(space_free) Space other = {0};
        if (!space_is_seen(&space, e->order[i]))
            continue;
        TRY(space_copy(e->ctx, &space, &other));
        space_keep(&other, e->order[i]);
        if (other.dimension > 0) {
            Space larger = space;
            space = other;
            other = larger;
        }
    }
    for (int32_t row = 0; row < space.probe_count; row++)
        if (space_is_seen(&space, row))
            TRY(positions_add(e->ctx, &rows, row));
    return demand_seeing(e->demands, &rows, e->choice);
}

static Status on_attack(void *examination, const Space *space, bool *is_enough) {
    Examination *e = examination;
    int32_t spare = space->dimension / space->part->least - 1;
    e->is_beaten = true;
    for (int32_t i = 0; i <= DESCENTS_A_DIMENSION * spare && !*is_enough; i++) {
        TRY(demand_within(e, space));
        *is_enough = e->demands->cover->needs.count - e->first_demand >= MOST_DEMANDS ||
                     context_cancelled(e->ctx);
    }
    return SPC_OK;
}

static Status examine_modes(void *owner, const int32_t *choice, double deadline, Demands *demands,
                            Outcome *outcome) {
    Routes *routes = owner;
    const Choices *c = demands->choices;
    const Pattern *p = c->matrices->pattern;
    AUTO(arena_free) Arena scratch = {0};
    int32_t *copies = ARENA_ARRAY(&scratch, int32_t, p->m), known = demands->cover->needs.count;
    bool *is_secure = ARENA_ARRAY(&scratch, bool, p->m), is_finished = true;
    Examination e = {routes->ctx, demands,
                     choice,      ARENA_ARRAY(&scratch, int32_t, p->m),
                     known,       {ANALYSIS_SEED + (uint64_t)known}};
    if (scratch.failed)
        return OUT_OF_MEMORY(e.ctx);
    for (int32_t row = 0; row < p->m; row++) {
        e.order[row] = row;
        copies[row] = copies_of_row(c, choice, row);
        is_secure[row] =
            pattern_protects(p, row) || (c->protect && choice[item_of_row(c, row)] > 0);
    }
    ModeSearch search = {e.ctx,      NULL,      {p, c->matrices->device_of, copies, is_secure},
                         deadline,   c->target, .on_attack = on_attack,
                         .owner = &e};
    for (int route = 0; route < routes->required && is_finished && !e.is_beaten; route++) {
        TRY(route_modes(routes, route, &search.modes));
        is_finished = search.modes != NULL;
        if (search.modes)
            TRY(search_modes(&search, &is_finished));
    }
    /* In floating point an attack may slip away while it is shrunk, and then nothing is learnt. */
    *outcome = demands->cover->needs.count > known ? BEATEN
               : is_finished && !e.is_beaten       ? SAFE
                                                   : UNKNOWN;
    return SPC_OK;
}

static Status foresee_nothing(void *owner, Demands *demands) {
    (void)owner;
    (void)demands;
    return SPC_OK;
}

Hazards mode_hazards(Routes *routes) {
    return (Hazards){foresee_nothing, examine_modes, routes};
}
