#include "analysis/problem.h"

#include "exact/arithmetic/elimination.h"
#include "exact/search/last_resort.h"
#include "exact/search/rounds.h"
#include "exact/search/settle.h"
#include "generic/attack.h"
#include "generic/indices.h"
#include "generic/sweep.h"
#include "grid/cuts.h"

enum { BRIEF_SEARCH = 1 << 17, SLOW_TO_PREPARE = 300000 };
static const double SECONDS_AN_ENTRY = 5e-7; /* that preparing takes at the least */
/* An elimination is always worth this long, since every bound gains from it. */
static const double LEAST_SURVEY_SECONDS = 0.2;
static const double GRACE_SECONDS = 1, GRACE_AFTER_INTERRUPT = 0.3;

Status problem_init(Context *ctx, Problem *problem, const Pattern *p, Valuation valuation,
                    double deadline) {
    *problem = (Problem){ctx, p, deadline};
    if (p->nnz > SLOW_TO_PREPARE &&
        clock_seconds() + p->nnz * SECONDS_AN_ENTRY > deadline + GRACE_SECONDS / 2)
        return SPC_CANCELLED;
    TRY(matrix_for(ctx, p, valuation, &problem->matrix));
    return system_build(ctx, &problem->matrix, (Selection){0}, &problem->system);
}

void problem_free(Problem *problem) {
    survey_free(&problem->survey);
    system_free(&problem->system);
    matrix_free(&problem->matrix);
}

static double share_of_time(const Problem *problem, double share) {
    double now = clock_seconds();
    return now + share * (problem->deadline - now);
}

static bool is_drawn(const Problem *problem) {
    return problem->matrix.valuation.arithmetic == DRAWN;
}

Status problem_survey(Problem *problem, int32_t ceiling) {
    if (is_drawn(problem))
        return SPC_OK;
    double deadline = MAX(share_of_time(problem, 0.5), clock_seconds() + LEAST_SURVEY_SECONDS);
    return survey_make(problem->ctx, &problem->system, ceiling, deadline, &problem->survey);
}

/* Protection only takes attacks away, so the generic indices without it are lower bounds. */
static Status use_unprotected_indices(const Problem *problem, Solver *solver, Axis axis) {
    const Pattern *p = problem->pattern;
    AUTO_FREE Bounds *indices = mem_alloc((size_t)pattern_count(p, axis), sizeof *indices);
    if (!indices)
        return OUT_OF_MEMORY(problem->ctx);
    TRY(generic_indices(problem->ctx, p, axis, indices));
    int32_t most = system_has_devices(&problem->system) ? 1 : NO_ATTACK; /* one may hold them all */
    for (int32_t row = 0; axis == ROWS && row < p->m; row++) {
        int32_t merged = problem->system.merged_as[row];
        if (merged != NONE)
            solver_raise_row(solver, merged, MIN(indices[row].lower, most));
        if (merged != NONE && indices[row].lower == 1)
            TRY(solver_offer(solver, &(Positions){&merged, 1}, NONE));
    }
    for (int32_t goal = 0; axis == COLUMNS && goal < solver->goal_count; goal++) {
        int32_t ends[2];
        system_state_ends(&problem->system, solver->goals[goal].aim.position, ends);
        int32_t least =
            MIN(indices[ends[0]].lower, ends[1] == NONE ? NO_ATTACK : indices[ends[1]].lower);
        solver_raise_goal(solver, goal, MIN(least, most));
        if (least == 0 && ends[1] == NONE)
            TRY(solver_offer(solver, &(Positions){0}, goal));
    }
    return SPC_OK;
}

/* The smallest generic attack is often one for these values too, and the search is slow to find a
 * large one. A goal of NONE takes whichever goal the attack has. */
static Status try_generic_attack(const Problem *problem, Solver *solver, Target target,
                                 int32_t goal) {
    const System *s = &problem->system;
    AUTO(attack_free) Attack attack = {0};
    AUTO(positions_free) Positions rows = {0};
    Context quiet = {.cancel = problem->ctx->cancel, .threads = 1};
    Status status = generic_attack(&quiet, problem->pattern, target, &attack);
    if (status != SPC_OK)
        return status == SPC_CANCELLED ? SPC_OK : OUT_OF_MEMORY(problem->ctx);
    for (int32_t i = 0; i < attack.rows.count; i++) {
        int32_t merged = s->merged_as[attack.rows.at[i]];
        if (merged != NONE && s->weight[merged] != PROTECTED)
            TRY(positions_add(problem->ctx, &rows, merged));
    }
    bool exists = false;
    for (int32_t i = 0; goal == NONE && !exists && i < MIN(rows.count, 3); i++)
        TRY(solver_offer_within(solver, solver->goal_of_row[rows.at[i]], &rows, NULL, &exists));
    return goal == NONE ? SPC_OK : solver_offer_within(solver, goal, &rows, NULL, &exists);
}

static Status try_generic_attacks(const Problem *problem, Solver *solver) {
    bool any_goal = solver->purpose == LEAST_GOAL && solver->goal_count > 1;
    for (int32_t goal = 0; goal < solver->goal_count && solver_may_go_on(solver); goal++) {
        Aim aim = solver->goals[goal].aim;
        if (!solver_is_open(solver, goal))
            continue;
        if (any_goal)
            return try_generic_attack(problem, solver, (Target){ANY_ATTACK}, NONE);
        Target target = {aim.is_state ? ON_STATE : THROUGH_SENSOR,
                         aim.is_state ? aim.position : problem->system.first_source[aim.position]};
        if (!aim.is_state || aim.position < problem->pattern->n)
            TRY(try_generic_attack(problem, solver, target, goal));
    }
    return SPC_OK;
}

/* The generic attacks are for goals that a brief search leaves without a good upper bound. */
static Status bound_plain_matrix(Problem *problem, Solver *solver) {
    solver->deadline = share_of_time(problem, 0.25);
    if (!problem->survey.series.has_classes)
        TRY(solver_run(solver, BRIEF_SEARCH));
    TRY(try_generic_attacks(problem, solver));
    solver->deadline = problem->deadline;
    if (!is_drawn(problem) || solver_open_count(solver) == 0 || !solver_may_go_on(solver))
        return SPC_OK;
    TRY(survey_make(problem->ctx, &problem->system, solver->ceiling, share_of_time(problem, 0.25),
                    &problem->survey));
    return survey_tell(&problem->survey, solver);
}

Status problem_solve(Problem *problem, Solver *solver) {
    TRY(solver_offer_columns(solver));
    TRY(survey_tell(&problem->survey, solver));
    if (is_drawn(problem))
        TRY(use_unprotected_indices(problem, solver,
                                    solver_aims_at_states(solver) ? COLUMNS : ROWS));
    TRY(solver_look_at_top(solver));
    TRY(problem->pattern->grid && !is_drawn(problem) ? grid_bound_goals(solver)
                                                     : bound_plain_matrix(problem, solver));
    TRY(settle_goals(solver, &problem->survey));
    TRY(bound_unreached_goals(solver, clock_seconds() + LEAST_SURVEY_SECONDS));
    return matrix_confirm(problem->ctx, &problem->matrix);
}

Status problem_name_attack(const Problem *problem, const Positions *merged, const Scalar *x,
                           Attack *attack) {
    const System *s = &problem->system;
    for (int32_t i = 0; i < merged->count; i++) {
        if (merged->at[i] == s->m) /* the state under attack, which is no sensor */
            continue;
        for (int32_t row = s->first_source[merged->at[i]]; row != NONE; row = s->next_source[row])
            TRY(positions_add(problem->ctx, &attack->rows, row));
    }
    positions_sort(&attack->rows);
    return shifted_states(problem->ctx, s, x, &attack->columns);
}

double deadline_with_grace(const Context *ctx, double deadline) {
    if (context_cancelled(ctx))
        return clock_seconds() + GRACE_AFTER_INTERRUPT;
    return MAX(deadline + GRACE_SECONDS, clock_seconds() + GRACE_AFTER_INTERRUPT);
}
