#include "analysis/witnesses.h"

#include "analysis/attack.h"

Status witnesses_begin(Context *ctx, int32_t count, Indices *indices) {
    indices->attack_of = mem_alloc((size_t)count, sizeof *indices->attack_of);
    if (!indices->attack_of)
        return OUT_OF_MEMORY(ctx);
    for (int32_t line = 0; line < count; line++)
        indices->attack_of[line] = NONE;
    return SPC_OK;
}

static int32_t known_size(const Indices *indices, int32_t line) {
    int32_t attack = indices->attack_of[line];
    return attack == NONE ? NO_ATTACK : indices->attacks[attack].size.upper;
}

/* Takes over the attack, for each of these lines that has none as small. */
static Status share_attack(Context *ctx, Attack *attack, const Positions *lines, Indices *indices) {
    if (!RESERVE(indices->attacks, indices->attack_capacity, indices->attack_count + 1))
        return OUT_OF_MEMORY(ctx);
    indices->attacks[indices->attack_count] = *attack;
    for (int32_t i = 0; i < lines->count; i++)
        if (attack->size.upper < known_size(indices, lines->at[i]))
            indices->attack_of[lines->at[i]] = (int32_t)indices->attack_count;
    indices->attack_count++;
    *attack = (Attack){0};
    return SPC_OK;
}

/* Solving for the shift also confirms the attack. Without one, its size stays NO_ATTACK. */
static Status work_out(const Problem *problem, Solver *solver, int32_t goal, Attack *attack) {
    const System *s = solver->system;
    AUTO_FREE Scalar *x = mem_zeroed((size_t)s->n, sizeof *x);
    if (!x)
        return OUT_OF_MEMORY(solver->ctx);
    bool exists;
    TRY(solver_offer_within(solver, goal, &solver->kept[goal].rows, x, &exists));
    if (!exists)
        return SPC_OK;
    const Positions *merged = &solver->workers->searcher.best;
    attack->size.upper = system_attack_size(s, merged);
    return problem_name_attack(problem, merged, x, attack);
}

static Status order_goals(const Solver *solver, int32_t **order) {
    AUTO_FREE Bounds *bounds = mem_alloc((size_t)solver->goal_count, sizeof *bounds);
    if (!bounds)
        return OUT_OF_MEMORY(solver->ctx);
    for (int32_t goal = 0; goal < solver->goal_count; goal++)
        bounds[goal] = solver->goals[goal].bounds;
    return order_weakest_first(solver->ctx, bounds, solver->goal_count, order);
}

Status witnesses_from_solver(Problem *problem, Solver *solver, int32_t wanted, Indices *indices) {
    AUTO_FREE int32_t *order = NULL;
    TRY(order_goals(solver, &order));
    solver->deadline = deadline_with_grace(solver->ctx, solver->deadline);
    for (int32_t i = 0; i < MIN(solver->goal_count, wanted) && solver_may_go_on(solver); i++) {
        int32_t row = problem->system.first_source[solver->goals[order[i]].aim.position];
        AUTO(attack_free) Attack attack = {.size.upper = NO_ATTACK};
        if (solver->kept[order[i]].size < known_size(indices, row))
            TRY(work_out(problem, solver, order[i], &attack));
        if (attack.size.upper != NO_ATTACK)
            TRY(share_attack(problem->ctx, &attack, &attack.rows, indices));
    }
    return matrix_confirm(problem->ctx, &problem->matrix);
}

static Status search_witness(Context *ctx, const Pattern *p, Question question,
                             const IndexRequest *request, int32_t line, Indices *indices) {
    AUTO(attack_free) Attack attack = {0};
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    Axis axis = request->axis;
    Target target = {axis == ROWS ? THROUGH_SENSOR : ON_STATE,
                     request->states ? request->states->at[line] : line};
    int32_t ceiling = indices->at[line].upper + 1;
    Status status = analyse_attack_below(&quiet, p, &question, target, ceiling, &attack);
    if (status == SPC_NO_MEMORY)
        return OUT_OF_MEMORY(ctx);
    bool is_found = status == SPC_OK && attack.size.upper < ceiling;
    const Positions *lines = axis == ROWS ? &attack.rows : &attack.columns;
    return is_found ? share_attack(ctx, &attack, request->states ? &(Positions){&line, 1} : lines,
                                   indices)
                    : SPC_OK;
}

Status witnesses_complete(Context *ctx, const Pattern *p, const Question *question,
                          const IndexRequest *request, Indices *indices) {
    int32_t count = index_request_count(p, request), wanted = request->attacks;
    double deadline = clock_seconds() + question->seconds;
    AUTO_FREE int32_t *order = NULL;
    TRY(order_weakest_first(ctx, indices->at, count, &order));
    for (int32_t i = 0; i < MIN(wanted, count); i++) {
        Question one = *question;
        one.seconds = (deadline - clock_seconds()) / 2;
        if (one.seconds <= 0 || context_progress(ctx, "finding attacks", i, wanted) != SPC_OK)
            break;
        if (known_size(indices, order[i]) > indices->at[order[i]].upper)
            TRY(search_witness(ctx, p, one, request, order[i], indices));
    }
    for (int32_t i = 0; i < count; i++) {
        Bounds *index = &indices->at[order[i]];
        int32_t size = known_size(indices, order[i]);
        *index = (Bounds){MIN(index->lower, size), MIN(index->upper, size)};
        if (i >= wanted || size > index->upper)
            indices->attack_of[order[i]] = NONE;
    }
    return SPC_OK;
}
