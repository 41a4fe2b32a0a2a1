#include "analysis/dynamic.h"

#include "analysis/routes.h"
#include "dynamic/witness.h"

/* Working out x may take this long after the time limit. */
static const double GRACE_SECONDS = 2;

typedef struct {
    Routes routes;
    ModeSearch search;
    Devices devices;
    bool *is_secure;
    ModeGoal *best; /* by goal, over the routes so far */
    int best_route; /* of the first goal */
    Fragility fragility;
} Inquiry;

static void inquiry_free(Inquiry *q) {
    routes_free(&q->routes);
    mode_goals_free(q->search.goals, q->search.goal_count);
    mode_goals_free(q->best, q->search.goal_count);
    devices_free(&q->devices);
    free(q->is_secure);
}

static Status inquiry_init(Context *ctx, const Pattern *p, const Question *question, int32_t goals,
                           int32_t ceiling, Inquiry *q) {
    q->routes = routes_for(ctx, p, question);
    q->is_secure = mem_alloc((size_t)p->m, sizeof *q->is_secure);
    q->best = mem_zeroed((size_t)goals, sizeof *q->best);
    q->search =
        (ModeSearch){ctx, .defence = {p, .is_secure = q->is_secure}, .ceiling = ceiling,
                     .goals = mem_zeroed((size_t)goals, sizeof(ModeGoal)), .goal_count = goals};
    if (!q->is_secure || !q->best || !q->search.goals)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        q->is_secure[row] = pattern_protects(p, row);
    TRY(devices_find(ctx, p, question->by, &q->devices));
    q->search.defence.device_of = q->devices.of_row;
    return SPC_OK;
}

/* Sizes from the ceiling on are all alike. */
static bool is_below(const Inquiry *q, Bounds one, Bounds other) {
    return one.upper < MIN(other.lower, q->search.ceiling);
}

static void keep_weaker(Inquiry *q, int route, int32_t i) {
    ModeGoal *found = &q->search.goals[i], *best = &q->best[i];
    bool is_required = route < q->routes.required;
    /* A route that parts the eigenvalues finely is expected to miss attacks. */
    bool differs = is_below(q, found->size, best->size) ||
                   (route == 1 && is_required && is_below(q, best->size, found->size));
    if (route > 0 && differs && q->fragility.cause == SOUND)
        q->fragility = route_fragility(&q->routes, route);
    if (!is_required)
        return;
    int32_t lower = route == 0 ? found->size.lower : MIN(found->size.lower, best->size.lower);
    if (route == 0 || found->size.upper < best->size.upper) {
        Positions spare = best->rows;
        *best = *found;
        found->rows = spare;
        q->best_route = i == 0 ? route : q->best_route;
    }
    best->size.lower = lower;
}

static Status follow_routes(Inquiry *q) {
    ModeSearch *s = &q->search;
    int32_t ceiling = s->ceiling;
    for (int route = 0; route < q->routes.count; route++) {
        int32_t largest = 0;
        for (int32_t i = 0; i < s->goal_count; i++) {
            largest = MAX(largest, route == 0 ? NO_ATTACK : q->best[i].size.upper);
            s->goals[i].size = (Bounds){0, NO_ATTACK};
        }
        TRY(route_modes(&q->routes, route, &s->modes));
        s->deadline = route_deadline(&q->routes, route);
        s->ceiling = largest < ceiling ? largest + 1 : ceiling;
        if (s->modes)
            TRY(search_modes(s, &(bool){0}));
        s->ceiling = ceiling;
        for (int32_t i = 0; i < s->goal_count; i++)
            keep_weaker(q, route, i);
    }
    return SPC_OK;
}

static int32_t probe_of(const Pattern *p, Target target) {
    return target.kind == ANY_ATTACK ? NONE
                                     : target.position + (target.kind == ON_STATE ? p->m : 0);
}

Status dynamic_attack(Context *ctx, const Pattern *p, const Question *question, Target target,
                      int32_t ceiling, Attack *attack) {
    AUTO(inquiry_free) Inquiry q = {0};
    TRY(inquiry_init(ctx, p, question, 1, ceiling, &q));
    q.search.goals->probe = probe_of(p, target);
    TRY(follow_routes(&q));
    attack->size = (Bounds){MIN(q.best->size.lower, ceiling), MIN(q.best->size.upper, ceiling)};
    attack->fragility = q.fragility;
    if (attack->size.upper == ceiling)
        return SPC_OK;
    TRY(route_modes(&q.routes, q.best_route, &q.search.modes));
    q.search.deadline = fmax(q.routes.deadline, clock_seconds()) + GRACE_SECONDS;
    TRY(describe_mode_attack(&q.search, q.best, attack));
    if (!attack->x && question->model == EXACT && !context_cancelled(ctx))
        context_warn(ctx, "x is left out, because it could not be computed and checked");
    return SPC_OK;
}

Status dynamic_indices(Context *ctx, const Pattern *p, const Question *question,
                       const IndexRequest *request, Indices *indices) {
    AUTO(inquiry_free) Inquiry q = {0};
    int32_t count = index_request_count(p, request);
    TRY(inquiry_init(ctx, p, question, count, request->below > 0 ? request->below : NO_ATTACK, &q));
    for (int32_t i = 0; i < count; i++)
        q.search.goals[i].probe =
            request->axis == ROWS ? i : p->m + (request->states ? request->states->at[i] : i);
    TRY(follow_routes(&q));
    for (int32_t i = 0; i < count; i++)
        indices->at[i] = q.best[i].size;
    indices->fragility = q.fragility;
    return SPC_OK;
}

/* Marks the states that move unseen, and gives the dimension that is observable. */
static Status find_rank(Context *ctx, const Pattern *p, const Modes *modes, bool *is_hidden,
                        int32_t *rank) {
    AUTO(probes_free) Probes probes = {0};
    TRY(probes_make(ctx, modes, p, true, &probes));
    *rank = p->n;
    for (const ModePart *part = modes->parts; part < modes->parts + modes->count; part++) {
        AUTO(space_free) Space space = {0};
        TRY(space_of_part(ctx, modes, part, &probes, &space));
        for (int32_t row = 0; row < p->m && !context_cancelled(ctx); row++)
            space_keep(&space, row);
        *rank -= space.dimension * part->weight;
        for (int32_t state = 0; state < p->n; state++)
            is_hidden[state] |= space_is_seen(&space, p->m + state);
    }
    return SPC_OK;
}

static Status find_least_rank(Inquiry *q, Observability *answer) {
    const Pattern *p = q->search.defence.pattern;
    Context *ctx = q->search.ctx;
    AUTO_FREE bool *is_hidden = mem_zeroed(2 * (size_t)p->n, sizeof *is_hidden);
    if (!is_hidden)
        return OUT_OF_MEMORY(ctx);
    answer->rank.upper = p->n;
    for (int route = 0; route < q->routes.count; route++) {
        const Modes *modes;
        int32_t rank;
        bool is_required = route < q->routes.required;
        TRY(route_modes(&q->routes, route, &modes));
        if (modes)
            TRY(find_rank(ctx, p, modes, is_hidden + (is_required ? 0 : p->n), &rank));
        if (!modes || context_cancelled(ctx)) {
            answer->has_lists &= !is_required;
            break;
        }
        if (route > 0 && rank < answer->rank.upper && q->fragility.cause == SOUND)
            q->fragility = route_fragility(&q->routes, route);
        answer->rank.upper = is_required ? MIN(answer->rank.upper, rank) : answer->rank.upper;
    }
    for (int32_t state = 0; answer->has_lists && state < p->n; state++)
        if (is_hidden[state])
            TRY(positions_add(ctx, &answer->unobservable, state));
    answer->rank.lower = answer->has_lists ? answer->rank.upper : 0;
    return SPC_OK;
}

/* A sensor is critical if it could be attacked alone, were none protected. */
Status dynamic_observe(Context *ctx, const Pattern *p, const Question *question,
                       Observability *answer) {
    AUTO(inquiry_free) Inquiry q = {0};
    TRY(inquiry_init(ctx, p, question, p->m, 2, &q));
    q.search.defence.device_of = NULL;
    for (int32_t row = 0; row < p->m; row++) {
        q.is_secure[row] = false;
        q.search.goals[row].probe = row;
    }
    TRY(follow_routes(&q));
    answer->has_lists = true;
    for (int32_t row = 0; row < p->m; row++)
        answer->has_lists &= q.best[row].size.upper <= 1 || q.best[row].size.lower > 1;
    TRY(find_least_rank(&q, answer));
    for (int32_t row = 0; answer->has_lists && row < p->m; row++)
        if (q.best[row].size.upper <= 1)
            TRY(positions_add(ctx, &answer->critical, row));
    answer->fragility = q.fragility;
    return SPC_OK;
}
