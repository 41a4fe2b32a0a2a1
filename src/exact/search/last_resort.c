#include "exact/search/last_resort.h"

#include "exact/arithmetic/elimination.h"

static bool has_unreached_goal(const Solver *solver) {
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        if (solver->goals[goal].bounds.upper == NO_ATTACK && solver_is_open(solver, goal))
            return true;
    return false;
}

static Status offer_live_vectors(Solver *solver, const Tableau *t) {
    AUTO(positions_free) Positions rows = {0};
    for (int32_t column = 0; column < t->system->n; column++) {
        Vector v = t->vectors[column];
        rows.count = 0;
        for (int32_t k = 0; !t->spent[column] && k < v.count; k++)
            TRY(positions_add(solver->ctx, &rows, v.at[k].index));
        TRY(solver_offer(solver, &rows, NONE));
    }
    return SPC_OK;
}

/* A random mix of the live vectors shifts every state that can be shifted. */
static Status offer_mix(Solver *solver, const Tableau *t) {
    const System *s = t->system;
    AUTO_FREE Scalar *x = unseen_shift(t, true);
    if (!x)
        return OUT_OF_MEMORY(solver->ctx);
    AUTO(positions_free) Positions rows = {0};
    for (int32_t row = 0; row < s->m; row++)
        if (t->holder_count[row] > 0)
            TRY(positions_add(solver->ctx, &rows, row));
    int32_t size = system_attack_size(s, &rows);
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        if (!scalar_is_zero(state_shift(s, x, solver->goals[goal].aim.position)))
            solver_attain(solver, goal, size);
    return SPC_OK;
}

Status bound_unreached_goals(Solver *solver, double deadline) {
    const System *s = solver->system;
    if (solver->purpose != EACH_GOAL || !has_unreached_goal(solver))
        return SPC_OK;
    AUTO_FREE bool *is_protected = mem_alloc((size_t)s->m, sizeof *is_protected);
    if (!is_protected)
        return OUT_OF_MEMORY(solver->ctx);
    for (int32_t row = 0; row < s->m; row++)
        is_protected[row] = s->weight[row] == PROTECTED;
    AUTO(tableau_free) Tableau t = {0};
    TRY(tableau_init(solver->ctx, &t, s, false));
    if (!eliminate(solver->ctx, &t, is_protected, deadline))
        return SPC_OK;
    return solver_aims_at_states(solver) ? offer_mix(solver, &t) : offer_live_vectors(solver, &t);
}
