#include "exact/search/settle.h"

#include "exact/search/reduction.h"
#include "exact/search/rounds.h"

/* A second solver on the core does the work. */
typedef struct {
    Solver *outer;
    Reduction reduction;
    Solver inner;
    Positions lifted;
} Settling;

static void settling_free(Settling *s) {
    solver_free(&s->inner);
    reduction_free(&s->reduction);
    positions_free(&s->lifted);
}

static Status offer_lifted(Settling *s, int level, const Positions *rows, int32_t through) {
    TRY(reduction_lift(s->outer->ctx, &s->reduction, level, rows, through, &s->lifted));
    return solver_offer(s->outer, &s->lifted, NONE);
}

static Status offer_pair(Settling *s, int level, int32_t row, int32_t through) {
    int32_t partner = s->reduction.levels[level].series->partner[row];
    if (partner == NONE)
        return SPC_OK;
    Positions rows = {(int32_t[]){row, partner}, partner == row ? 1 : 2};
    return offer_lifted(s, level, &rows, through);
}

/* The attacks that the reduction took away. The survey has told of those at level 0. */
static Status offer_shortcuts(Settling *s) {
    const Reduction *r = &s->reduction;
    Solver *outer = s->outer;
    for (int level = 1; solver_takes_any(outer) && level < r->last; level++)
        for (int32_t row = 0; row < r->levels[level].system->m; row++)
            if (r->levels[level].series->leader[row] != row)
                TRY(offer_pair(s, level, row, NONE));
    for (int32_t goal = 0; !solver_takes_any(outer) && goal < outer->goal_count; goal++) {
        int32_t row = outer->goals[goal].aim.position;
        ReducedRoute route = r->routes[row];
        if (route.shortcut >= outer->goals[goal].bounds.upper)
            continue;
        if (outer->purpose == EACH_GOAL && !outer->kept)
            solver_attain(outer, goal, route.shortcut);
        else
            TRY(offer_pair(s, route.shortcut_level, reduction_row_at(r, row, route.shortcut_level),
                           row));
    }
    return SPC_OK;
}

static Status start_inner(Settling *s) {
    Solver *outer = s->outer, *inner = &s->inner;
    const Level *core = &s->reduction.levels[s->reduction.last];
    TRY(solver_init(outer->ctx, inner, core->system, outer->purpose, outer->deadline));
    for (int32_t row = 0; row < core->system->m; row++)
        if (outer->goal_count > 1 ? can_attack(core->system, row)
                                  : row == s->reduction.routes[outer->goals->aim.position].core_row)
            solver_add_goal(inner, (Aim){false, row});
    if (outer->kept)
        TRY(solver_keep_attacks(inner));
    TRY(flat_sketch_make(outer->ctx, s->reduction.sketch, core->system, &inner->ground.sketch));
    if (solver_takes_any(outer))
        solver_look_below(inner, MIN(outer->ceiling, outer->best_size));
    for (int32_t row = 0; row < outer->system->m; row++) {
        ReducedRoute route = s->reduction.routes[row];
        if (route.core_row != NONE && can_attack(outer->system, row))
            solver_raise_row(inner, route.core_row,
                             outer->floor[row] == NO_ATTACK ? NO_ATTACK
                                                            : outer->floor[row] - route.surcharge);
    }
    TRY(series_tell(core->series, inner));
    /* Plans are best told of few attacks each round, and the search finds those. */
    return outer->purpose == ANY_BELOW ? SPC_OK : solver_offer_columns(inner);
}

static int32_t inner_goal(const Settling *s, int32_t goal, int32_t *surcharge) {
    ReducedRoute route = s->reduction.routes[s->outer->goals[goal].aim.position];
    *surcharge = route.surcharge;
    return route.core_row == NONE ? NONE : s->inner.goal_of_row[route.core_row];
}

/* A core row's index matters only as far as it could lower that of a row which it stands for. */
static void pass_caps_in(Settling *s) {
    for (int32_t goal = 0; goal < s->inner.goal_count; goal++)
        s->inner.goals[goal].cap = 0;
    for (int32_t goal = 0; goal < s->outer->goal_count; goal++) {
        int32_t surcharge, inner = inner_goal(s, goal, &surcharge);
        int32_t upper = goal_bounds(s->outer, goal).upper;
        if (inner != NONE && solver_is_open(s->outer, goal))
            s->inner.goals[inner].cap =
                MAX(s->inner.goals[inner].cap, upper == NO_ATTACK ? upper : upper - surcharge);
    }
}

static int32_t raised(int32_t size, int32_t surcharge) {
    return size == NO_ATTACK ? size : size + surcharge;
}

static void pass_bounds_out(Settling *s) {
    int32_t least = solver_least(&s->inner).lower;
    for (int32_t goal = 0; goal < s->outer->goal_count; goal++) {
        int32_t surcharge, inner = inner_goal(s, goal, &surcharge);
        Bounds bounds =
            inner == NONE ? (Bounds){NO_ATTACK, NO_ATTACK} : s->inner.goals[inner].bounds;
        int32_t shortcut = s->reduction.routes[s->outer->goals[goal].aim.position].shortcut;
        if (s->outer->purpose == EACH_GOAL)
            solver_attain(s->outer, goal, raised(bounds.upper, surcharge));
        int32_t lower = solver_takes_any(s->outer) ? least : raised(bounds.lower, surcharge);
        solver_raise_goal(s->outer, goal, MIN(lower, shortcut));
    }
}

static Status pass_kept_attacks_out(Settling *s) {
    for (int32_t goal = 0; goal < s->outer->goal_count; goal++) {
        int32_t surcharge, inner = inner_goal(s, goal, &surcharge);
        const KeptAttack *kept = inner == NONE ? NULL : &s->inner.kept[inner];
        if (kept && raised(kept->size, surcharge) < s->outer->kept[goal].size)
            TRY(offer_lifted(s, s->reduction.last, &kept->rows,
                             s->outer->goals[goal].aim.position));
    }
    return SPC_OK;
}

static Status pass_attacks_out(Settling *s) {
    const Solver *inner = &s->inner;
    if (inner->kept)
        TRY(pass_kept_attacks_out(s));
    for (size_t i = 0; i < inner->found_count; i++)
        TRY(offer_lifted(s, s->reduction.last, &inner->found[i], NONE));
    if (inner->best_size == NO_ATTACK)
        return SPC_OK;
    int32_t through = solver_takes_any(s->outer) ? NONE : s->outer->goals->aim.position;
    return offer_lifted(s, s->reduction.last, &inner->best, through);
}

static Status search_core(Settling *s) {
    for (;;) {
        pass_bounds_out(s);
        TRY(solver_look_at_top(s->outer));
        if (!solver_takes_any(s->outer))
            pass_caps_in(s);
        if (!solver_needs_round(&s->inner, ALL_THE_WORK))
            return pass_attacks_out(s);
        TRY(solver_round(&s->inner));
    }
}

Status settle_goals(Solver *solver, const Survey *survey) {
    TRY(solver_look_at_top(solver));
    if (solver_open_count(solver) == 0)
        return SPC_OK;
    if (!survey->is_complete || !survey->series.has_classes || solver_aims_at_states(solver) ||
        system_has_devices(solver->system))
        return solver_run(solver, ALL_THE_WORK);
    AUTO(settling_free) Settling s = {solver};
    double now = clock_seconds();
    TRY(reduction_make(solver->ctx, survey, now + (solver->deadline - now) / 2, &s.reduction));
    TRY(offer_shortcuts(&s));
    TRY(start_inner(&s));
    return search_core(&s);
}
