#include "exact/search/survey.h"

#include "exact/arithmetic/elimination.h"

enum { NARROW = 2, VOTERS = 3, MOST_ROWS_FOR_WIDE = 200000 };

static int sketch_width(const System *s, int32_t ceiling) {
    if (!field_is_modular(&s->field))
        return VOTERS;
    return ceiling <= NARROW + 1 || system_has_devices(s) || s->m > MOST_ROWS_FOR_WIDE
               ? NARROW
               : MIN(ceiling, WIDEST_SKETCH);
}

/* In floating point all that counts is whether a sketch vanishes. One draw may do so by chance, so
 * the first place gets one that agrees with the majority. */
static void take_votes(const System *s, Sketch *sketch) {
    for (int32_t row = 0; row < s->m; row++) {
        Scalar *votes = sketch_of(sketch, row);
        if (scalar_is_zero(votes[1]) == scalar_is_zero(votes[2]))
            votes[0] = votes[1];
    }
}

Status survey_make(Context *ctx, const System *s, int32_t ceiling, double deadline,
                   Survey *survey) {
    Tableau *t = &survey->tableau;
    TRY(tableau_init(ctx, t, s, false));
    bool done = eliminate(ctx, t, NULL, deadline);
    survey->rank = (int32_t)t->pivot_count;
    if (!done) {
        tableau_free(t);
        return SPC_OK;
    }
    survey->unseen = unseen_shift(t, true);
    if (!survey->unseen)
        return OUT_OF_MEMORY(ctx);
    TRY(sketch_draw(ctx, t, sketch_width(s, ceiling), &survey->sketch));
    if (!field_is_modular(&s->field))
        take_votes(s, &survey->sketch);
    TRY(series_find(ctx, s, &survey->sketch, &survey->series));
    survey->is_complete = true;
    return SPC_OK;
}

void survey_free(Survey *survey) {
    tableau_free(&survey->tableau);
    free(TAKE(survey->unseen));
    sketch_free(&survey->sketch);
    series_free(&survey->series);
}

static Status offer_pair(Solver *solver, int32_t row, int32_t other) {
    if (other == NONE)
        return SPC_OK;
    return solver_offer(solver, &(Positions){(int32_t[]){row, other}, row == other ? 1 : 2}, NONE);
}

/* In floating point a sketch can vanish by chance, and an attack that is shown must be real. */
static Status offer_if_confirmed(Solver *solver, int32_t row) {
    int32_t goal = solver->goal_of_row[row];
    bool exists;
    if (goal == NONE || solver->system->weight[row] >= MIN(solver->best_size, solver->ceiling))
        return SPC_OK;
    return solver_offer_within(solver, goal, &(Positions){&row, 1}, NULL, &exists);
}

Status series_tell(const Series *series, Solver *solver) {
    const System *s = solver->system;
    for (int32_t row = 0; row < s->m; row++) {
        if (!can_attack(s, row))
            continue;
        if (!system_has_devices(s))
            solver_raise_row(solver, row, series_floor(series, s, row));
        /* Neighbours make a more local attack, and so a stronger constraint on a plan. */
        int32_t previous = series->previous[row], leader = series->leader[row];
        if (solver->purpose == ANY_BELOW && previous != NONE &&
            s->weight[row] + s->weight[previous] < solver->ceiling)
            TRY(offer_pair(solver, row, previous));
        else if (leader != row && !series->has_classes && solver->purpose == LEAST_GOAL)
            TRY(offer_if_confirmed(solver, row));
        else if (leader != row)
            TRY(offer_pair(solver, row, series->partner[row]));
    }
    return SPC_OK;
}

/* Adds a random multiple of the attack on two rows in series, or on one alone, to the changes. */
static void mix_in(const Survey *survey, int32_t row, int32_t other, Rng *rng, Scalar *changes) {
    const Field *f = &survey->tableau.system->field;
    Scalar share = scalar_random(f, rng);
    if (row == other) {
        changes[row] = share;
        return;
    }
    changes[row] =
        scalar_less_product(f, changes[row], share, sketch_of(&survey->sketch, other)[0]);
    changes[other] = scalar_less_product(f, changes[other], scalar_negate(f, share),
                                         sketch_of(&survey->sketch, row)[0]);
}

/* A random mix of all attacks of one size shifts every state that any of them does. */
static Status settle_states_at(const Survey *survey, Solver *solver, int32_t size) {
    const System *s = solver->system;
    AUTO_FREE Scalar *changes = mem_zeroed((size_t)s->m, sizeof *changes);
    AUTO_FREE Scalar *x = mem_zeroed((size_t)s->n, sizeof *x);
    Rng rng = {ANALYSIS_SEED};
    if (!changes || !x)
        return OUT_OF_MEMORY(solver->ctx);
    for (int32_t row = 0; row < s->m; row++)
        if (series_size(&survey->series, s, row) == size)
            mix_in(survey, row, survey->series.partner[row], &rng, changes);
    tableau_solve(&survey->tableau, changes, x);
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        if (scalar_is_zero(state_shift(s, x, solver->goals[goal].aim.position))) {
            if (solver->goals[goal].bounds.lower == size)
                solver_raise_goal(solver, goal, size + 1);
        } else if (solver->purpose == EACH_GOAL) {
            solver_attain(solver, goal, size);
        }
    return SPC_OK;
}

static Status tell_states(const Survey *survey, Solver *solver) {
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        if (scalar_is_zero(
                state_shift(solver->system, survey->unseen, solver->goals[goal].aim.position)))
            solver_raise_goal(solver, goal, 1);
        else
            TRY(solver_offer(solver, &(Positions){0}, goal));
    bool knows_pairs = survey->series.has_classes && !system_has_devices(solver->system);
    for (int32_t size = 1; knows_pairs && size <= NARROW; size++)
        TRY(settle_states_at(survey, solver, size));
    return SPC_OK;
}

Status survey_tell(const Survey *survey, Solver *solver) {
    if (!survey->is_complete)
        return SPC_OK;
    TRY(series_tell(&survey->series, solver));
    return solver_aims_at_states(solver) ? tell_states(survey, solver) : SPC_OK;
}
