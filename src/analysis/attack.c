#include "analysis/attack.h"

#include "analysis/dynamic.h"
#include "analysis/near_attacks.h"
#include "analysis/problem.h"
#include "exact/arithmetic/elimination.h"
#include "exact/arithmetic/witness.h"
#include "generic/attack.h"

/* Ctrl-C stops a search, but what it found is still to be reported. */
static Status compute_witness(Context *ctx, const Pattern *p, Valuation valuation, bool is_patient,
                              double deadline, Attack *attack, WitnessCheck *check) {
    AUTO(matrix_free) Matrix matrix = {0};
    const atomic_int *cancel = ctx->cancel;
    if (is_patient)
        ctx->cancel = NULL;
    Status status = matrix_for(ctx, p, valuation, &matrix);
    if (status == SPC_OK)
        status = witness_compute(ctx, &matrix, deadline, attack, check);
    ctx->cancel = cancel;
    return status;
}

static Status add_numbers(Context *ctx, const Pattern *p, Valuation valuation, bool is_exact,
                          double deadline, Attack *attack) {
    WitnessCheck check;
    TRY(compute_witness(ctx, p, valuation, is_exact && context_cancelled(ctx),
                        deadline_with_grace(ctx, deadline), attack, &check));
    if (is_exact && (check == WITNESS_WRONG || check == WITNESS_SMALLER))
        return FAIL(ctx, "the attack found did not pass its check");
    if (check == WITNESS_SMALLER)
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

/* Turns the solver's best merged rows into sensors and states. One that cannot be worked out keeps
 * its size, and has no columns. */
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
        return solver_ran_short(solver) ? OUT_OF_MEMORY(problem->ctx) : SPC_OK;
    attack->size = (Bounds){MIN(attack->size.lower, solver->best_size), solver->best_size};
    TRY(problem_name_attack(problem, &solver->best, x, attack));
    return keep_shift(problem, x, attack);
}

/* `range` has what is known from below, and the ceiling. Without an attack below that, only the
 * lower bound is set. */
static Status search_attack(Problem *problem, Target target, Bounds range, Attack *attack) {
    Context *ctx = problem->ctx;
    const Survey *survey = &problem->survey;
    AUTO(solver_free) Solver solver = {0};
    TRY(problem_survey(problem, range.upper));
    if (target.kind == ANY_ATTACK && survey->is_complete && survey->rank < problem->pattern->n) {
        TRY(shifted_states(ctx, &problem->system, survey->unseen, &attack->columns));
        return keep_shift(problem, survey->unseen, attack);
    }
    TRY(solver_init(ctx, &solver, &problem->system, LEAST_GOAL, problem->deadline));
    solver_add_goals(&solver, target, ROWS);
    solver_look_below(&solver, range.upper);
    for (int32_t row = 0; range.lower > 0 && row < problem->system.m; row++)
        solver_raise_row(&solver, row, range.lower);
    TRY(problem_solve(problem, &solver));
    attack->size = solver_least(&solver);
    if (target.kind == ANY_ATTACK && !survey->is_complete &&
        problem->matrix.valuation.arithmetic != DRAWN)
        attack->size.lower = 0; /* some state may be unobservable */
    if (solver.best_size == NO_ATTACK)
        return SPC_OK;
    solver.deadline = deadline_with_grace(ctx, problem->deadline);
    const atomic_int *cancel = ctx->cancel;
    if (context_cancelled(ctx))
        ctx->cancel = NULL; /* the best attack is still to be reported */
    Status status = read_attack(problem, &solver, attack);
    ctx->cancel = cancel;
    return status;
}

/* If Ctrl-C comes before the search has begun, the bounds say nothing. */
static Status search_under(Context *ctx, const Pattern *p, Valuation valuation, Target target,
                           Bounds range, double deadline, Attack *attack) {
    AUTO(problem_free) Problem problem = {0};
    Status status = problem_init(ctx, &problem, p, valuation, deadline);
    if (status == SPC_OK)
        status = search_attack(&problem, target, range, attack);
    if (status == SPC_CANCELLED) {
        attack_free(attack);
        *attack = (Attack){.size = {0, NO_ATTACK}};
        return SPC_OK;
    }
    TRY(status);
    return matrix_confirm(ctx, &problem.matrix);
}

/* Floating point can see an attack that its own numbers do not bear out. That is no witness, but it
 * makes any stronger answer fragile. */
static Status confirm_attack(Context *ctx, const Pattern *p, Valuation valuation, double deadline,
                             Attack *found, Fragility *fragility) {
    WitnessCheck check = found->columns.count > 0 ? WITNESS_EXACT : WITNESS_WRONG;
    bool is_floating = valuation.arithmetic == FLOATING;
    if (is_floating && check == WITNESS_EXACT)
        TRY(compute_witness(ctx, p, valuation, true, deadline, found, &check));
    if (is_floating && check != WITNESS_EXACT && check != WITNESS_TOO_LARGE)
        *fragility = (Fragility){BY_NEAR_ATTACK, valuation.tolerance};
    if (check >= WITNESS_WRONG) {
        int32_t lower = is_floating && clock_seconds() < deadline ? NO_ATTACK : found->size.lower;
        attack_free(found);
        *found = (Attack){.size = {lower, NO_ATTACK}};
    }
    return SPC_OK;
}

static Status check_in_detail(Context *ctx, const Pattern *p, const Valuations *all, Target target,
                              int32_t least, Fragility *fragility) {
    Axis axis = target.kind == ON_STATE ? COLUMNS : ROWS;
    Claim claim = {least};
    AUTO_FREE Bounds *indices = NULL;
    if (target.kind != ANY_ATTACK && all->last_place > 0) {
        indices = mem_zeroed((size_t)pattern_count(p, axis), sizeof *indices);
        if (!indices)
            return OUT_OF_MEMORY(ctx);
        indices[target.position].lower = least;
        claim = (Claim){0, axis, indices};
    }
    return near_attacks_check(ctx, p, all->at[0].by, all->last_place, claim, fragility);
}

Status check_fragility(Context *ctx, const Pattern *p, const Valuations *all, Target target,
                       int32_t least, double deadline, Fragility *fragility) {
    for (int i = 0; i < all->coarse_count && least > 0 && !context_cancelled(ctx); i++) {
        AUTO(attack_free) Attack attack = {0};
        TRY(search_under(ctx, p, all->coarse[i], target, (Bounds){0, least}, deadline, &attack));
        if (attack.size.upper < least) /* so that the advice works when it is followed */
            TRY(confirm_attack(ctx, p, all->coarse[i], deadline, &attack, fragility));
        if (attack.size.upper < least) {
            *fragility = coarse_fragility(all, i);
            return SPC_OK;
        }
    }
    return check_in_detail(ctx, p, all, target, least, fragility);
}

/* Each valuation after the first looks only for something smaller. *best is the one that had it. */
static Status search_weakest(Context *ctx, const Pattern *p, const Valuations *all, Target target,
                             int32_t ceiling, double deadline, Attack *attack, Valuation *best) {
    int32_t lower = NO_ATTACK;
    Fragility fragility = {SOUND};
    attack->size.upper = ceiling;
    int count = target.kind == ANY_ATTACK ? all->count : all->telling;
    for (int i = 0; i < all->count && attack->size.upper > 0; i++) {
        if (i >= count && fragility.cause == SOUND)
            break;
        AUTO(attack_free) Attack found = {0};
        TRY(search_under(ctx, p, all->at[i], target, (Bounds){all->at_least, attack->size.upper},
                         valuation_deadline(all, i, deadline), &found));
        if (found.size.upper < attack->size.upper)
            TRY(confirm_attack(ctx, p, all->at[i], deadline, &found, &fragility));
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
    attack->fragility = attack->size.upper > 0 ? fragility : (Fragility){SOUND};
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
    if (p->dynamics)
        return dynamic_attack(ctx, p, question, target, ceiling, attack);
    double deadline = clock_seconds() + question->seconds;
    bool is_exact = question->model == EXACT;
    Valuations all = valuations_for(p, question);
    Valuation best = all.at[0];
    bool must_search = is_exact || (target.kind == ON_STATE && target.position >= p->n);
    if (!must_search)
        TRY(generic_attack(ctx, p, target, attack));
    if (must_search || !still_holds(p, question, attack)) {
        attack_free(attack);
        TRY(search_weakest(ctx, p, &all, target, ceiling, deadline, attack, &best));
    }
    TRY(check_fragility(ctx, p, &all, target, attack->size.lower, deadline, &attack->fragility));
    if (attack->columns.count == 0 || attack->change || !p->value || p->imaginary ||
        !(is_exact || question->wants_numbers))
        return SPC_OK;
    /* A generic attack keeps its rows and columns, whatever the values make of it. */
    if (!is_exact)
        best = valuations_for(p, &(Question){EXACT, .tolerance = question->tolerance}).at[0];
    return add_numbers(ctx, p, best, is_exact, deadline, attack);
}

Status attack_add_numbers(Context *ctx, const Pattern *p, const Question *question,
                          Attack *attack) {
    if (question->model != EXACT || attack->x)
        return SPC_OK;
    return compute_witness(ctx, p, valuations_for(p, question).at[0], false,
                           clock_seconds() + question->seconds, attack, &(WitnessCheck){0});
}
