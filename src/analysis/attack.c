#include "analysis/attack.h"

#include "analysis/problem.h"
#include "exact/arithmetic/elimination.h"
#include "exact/arithmetic/witness.h"
#include "generic/attack.h"

static Status add_numbers(Context *ctx, const Pattern *p, Valuation valuation, bool is_exact,
                          double deadline, Attack *attack) {
    AUTO(matrix_free) Matrix matrix = {0};
    WitnessCheck check;
    TRY(matrix_for(ctx, p, valuation, &matrix));
    TRY(witness_compute(ctx, &matrix, deadline_with_grace(deadline), attack, &check));
    bool floating = valuation.arithmetic == FLOATING;
    if (is_exact && floating && check == WITNESS_SMALLER)
        attack->fragile_at = valuation.tolerance;
    else if (is_exact && (check == WITNESS_WRONG || check == WITNESS_SMALLER))
        return FAIL(ctx, "the attack found did not pass its check%s",
                    floating ? ": the values are too near a dependency for this tolerance; try a "
                               "larger and a smaller --tolerance"
                             : "");
    else if (check == WITNESS_SMALLER)
        context_note(ctx, "with these values some of those sensors need no change; try --exact");
    if (check >= WITNESS_WRONG && !context_cancelled(ctx))
        context_warn(ctx, "x is left out, because it could not be computed and checked%s",
                     check == WITNESS_TOO_LARGE ? " in the time and memory allowed" : "");
    return SPC_OK;
}

/* In floating point, a second elimination might judge a zero otherwise than the search did. */
static Status keep_shift(const Problem *problem, const Scalar *x, Attack *attack) {
    if (field_is_modular(&problem->system.field))
        return SPC_OK;
    attack->x = mem_alloc((size_t)attack->columns.count, sizeof *attack->x);
    if (!attack->x)
        return OUT_OF_MEMORY(problem->ctx);
    for (int32_t i = 0; i < attack->columns.count; i++)
        attack->x[i] = state_shift(&problem->system, x, attack->columns.at[i]).real;
    return SPC_OK;
}

/* Turns the solver's best merged rows into sensors and states. */
static Status read_attack(Problem *problem, Solver *solver, Attack *attack) {
    AUTO_FREE Scalar *x = mem_zeroed((size_t)problem->system.n, sizeof *x);
    AUTO(positions_free) Positions rows = solver->best;
    bool exists;
    solver->best = (Positions){0};
    solver->best_size = solver->ceiling = NO_ATTACK;
    if (!x)
        return OUT_OF_MEMORY(problem->ctx);
    TRY(solver_offer_within(solver, solver->best_goal, &rows, x, &exists));
    if (!exists)
        return FAIL(problem->ctx,
                    "the attack found could not be worked out in the time and memory allowed");
    attack->size = (Bounds){MIN(attack->size.lower, solver->best_size), solver->best_size};
    TRY(problem_name_attack(problem, &solver->best, x, attack));
    return keep_shift(problem, x, attack);
}

/* Without an attack below the ceiling, only the lower bound is set. */
static Status search_attack(Problem *problem, Target target, int32_t ceiling, Attack *attack) {
    Context *ctx = problem->ctx;
    const Survey *survey = &problem->survey;
    AUTO(solver_free) Solver solver = {0};
    TRY(problem_survey(problem, ceiling));
    if (target.kind == ANY_ATTACK && survey->is_complete && survey->rank < problem->pattern->n) {
        TRY(shifted_states(ctx, &problem->system, survey->unseen, &attack->columns));
        return keep_shift(problem, survey->unseen, attack);
    }
    TRY(solver_init(ctx, &solver, &problem->system, LEAST_GOAL, problem->deadline));
    solver_add_goals(&solver, target, ROWS);
    solver_look_below(&solver, ceiling);
    TRY(problem_solve(problem, &solver));
    attack->size = solver_least(&solver);
    if (target.kind == ANY_ATTACK && !survey->is_complete &&
        problem->matrix.valuation.arithmetic != DRAWN)
        attack->size.lower = 0; /* some state may be unobservable */
    if (solver.best_size == NO_ATTACK)
        return SPC_OK;
    const atomic_int *cancel = ctx->cancel;
    if (context_cancelled(ctx))
        ctx->cancel = NULL; /* the best attack is still to be reported */
    solver.deadline = deadline_with_grace(problem->deadline);
    Status status = read_attack(problem, &solver, attack);
    ctx->cancel = cancel;
    return status;
}

static Status search_under(Context *ctx, const Pattern *p, Valuation valuation, Target target,
                           int32_t ceiling, double deadline, Attack *attack) {
    AUTO(problem_free) Problem problem = {0};
    TRY(problem_init(ctx, &problem, p, valuation, deadline));
    TRY(search_attack(&problem, target, ceiling, attack));
    return matrix_confirm(ctx, &problem.matrix);
}

Status finds_attack_below(Context *ctx, const Pattern *p, Valuation valuation, Target target,
                          int32_t ceiling, double deadline, bool *found) {
    AUTO(attack_free) Attack attack = {0};
    *found = false;
    if (ceiling == 0 || context_cancelled(ctx))
        return SPC_OK;
    TRY(search_under(ctx, p, valuation, target, ceiling, deadline, &attack));
    *found = attack.size.upper < ceiling;
    return SPC_OK;
}

/* Each valuation after the first looks only for something smaller. *best is the one that had it. */
static Status search_weakest(Context *ctx, const Pattern *p, const Valuations *all, Target target,
                             int32_t ceiling, double deadline, Attack *attack, Valuation *best) {
    int32_t lower = NO_ATTACK;
    attack->size.upper = ceiling;
    int count = target.kind == ANY_ATTACK ? all->count : all->telling;
    for (int i = 0; i < count && attack->size.upper > 0; i++) {
        AUTO(attack_free) Attack found = {0};
        TRY(search_under(ctx, p, all->at[i], target, attack->size.upper,
                         valuation_deadline(all, i, deadline), &found));
        if (i < all->required)
            lower = MIN(lower, found.size.lower);
        if (found.size.upper < attack->size.upper) {
            Attack larger = *attack;
            *attack = found;
            found = larger;
            *best = all->at[i];
        }
    }
    attack->size.lower = MIN(lower, attack->size.upper);
    return SPC_OK;
}

/* Whether the smallest generic attack, found with no regard to protection or devices, is the
 * answer. */
static bool still_holds(const Pattern *p, const Question *question, const Attack *attack) {
    for (int32_t i = 0; i < attack->rows.count; i++)
        if (pattern_protects(p, attack->rows.at[i]))
            return false;
    return attack->rows.count <= 1 || !counts_devices(p, question->by);
}

Status analyse_attack(Context *ctx, const Pattern *p, const Question *question, Target target,
                      Attack *attack) {
    return analyse_attack_below(ctx, p, question, target, NO_ATTACK, attack);
}

Status analyse_attack_below(Context *ctx, const Pattern *p, const Question *question, Target target,
                            int32_t ceiling, Attack *attack) {
    TRY(question_check(ctx, p, question));
    double deadline = clock_seconds() + question->seconds;
    bool is_exact = question->model == EXACT, falls = false;
    Valuations all = valuations_for(p, question);
    Valuation best = all.at[0];
    if (!is_exact)
        TRY(generic_attack(ctx, p, target, attack));
    if (is_exact || !still_holds(p, question, attack)) {
        attack_free(attack);
        TRY(search_weakest(ctx, p, &all, target, ceiling, deadline, attack, &best));
    }
    if (all.has_coarse)
        TRY(finds_attack_below(ctx, p, all.coarse, target, attack->size.lower, deadline, &falls));
    attack->fragile_at = falls ? all.coarse.tolerance : 0;
    if (attack->columns.count == 0 || !p->value || p->imaginary ||
        !(is_exact || question->wants_numbers))
        return SPC_OK;
    /* A generic attack keeps its rows and columns, whatever the values make of it. */
    if (!is_exact)
        best = valuations_for(p, &(Question){EXACT, .tolerance = question->tolerance}).at[0];
    const atomic_int *cancel = ctx->cancel;
    if (is_exact && context_cancelled(ctx))
        ctx->cancel = NULL;
    Status status = add_numbers(ctx, p, best, is_exact, deadline, attack);
    ctx->cancel = cancel;
    return status;
}
