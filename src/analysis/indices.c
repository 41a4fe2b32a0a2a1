#include "analysis/indices.h"

#include <string.h>

#include "analysis/dynamic.h"
#include "analysis/near_attacks.h"
#include "analysis/problem.h"
#include "analysis/witnesses.h"
#include "generic/indices.h"

static const double SHARE_BEFORE_WITNESSES = 0.85;

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    const IndexRequest *request;
    int32_t count;
    int32_t ceiling;      /* from `below`, and once the weakest are known from `top` */
    int32_t *caps;        /* by line: a search need not tell sizes from this on apart */
    Bounds *found;        /* by the last search */
    bool is_unobservable; /* under some valuation, and so as weak as a system can be */
} Indexing;

static int32_t goal_of_line(const Solver *solver, Axis axis, int32_t line) {
    int32_t merged = axis == COLUMNS ? NONE : solver->system->merged_as[line];
    return axis == COLUMNS ? line : merged == NONE ? NONE : solver->goal_of_row[merged];
}

/* With `witnessed`, the attacks found go there. */
static Status solve_indices(Indexing *x, Valuation valuation, double deadline, Indices *witnessed) {
    Axis axis = x->request->axis;
    AUTO(problem_free) Problem problem = {0};
    AUTO(solver_free) Solver solver = {0};
    TRY(problem_init(x->ctx, &problem, x->pattern, valuation, deadline));
    TRY(problem_survey(&problem, x->ceiling));
    TRY(solver_init(x->ctx, &solver, &problem.system, EACH_GOAL, deadline));
    if (!x->request->states)
        solver_add_goals(&solver, (Target){ANY_ATTACK}, axis);
    for (int32_t line = 0; x->request->states && line < x->count; line++)
        solver_add_goal(&solver, (Aim){true, x->request->states->at[line]});
    solver_look_below(&solver, x->ceiling);
    solver.top = x->request->top;
    for (int32_t goal = 0; goal < solver.goal_count; goal++)
        solver.goals[goal].cap = 0;
    for (int32_t line = 0; line < x->count; line++) {
        int32_t goal = goal_of_line(&solver, axis, line);
        if (goal != NONE)
            solver.goals[goal].cap = MAX(solver.goals[goal].cap, x->caps[line]);
    }
    if (witnessed)
        TRY(solver_keep_attacks(&solver));
    TRY(problem_solve(&problem, &solver));
    if (witnessed)
        TRY(witnesses_from_solver(&problem, &solver, x->request->attacks, witnessed));
    for (int32_t line = 0; line < x->count; line++) {
        int32_t goal = goal_of_line(&solver, axis, line);
        x->found[line] = goal == NONE ? (Bounds){NO_ATTACK, NO_ATTACK} : solver.goals[goal].bounds;
    }
    x->ceiling = solver.ceiling;
    x->is_unobservable |= problem.survey.is_complete && problem.survey.rank < x->pattern->n;
    return SPC_OK;
}

/* If Ctrl-C comes before the search has begun, the bounds say nothing. */
static Status search_indices(Indexing *x, Valuation valuation, double deadline,
                             Indices *witnessed) {
    Status status = solve_indices(x, valuation, deadline, witnessed);
    for (int32_t line = 0; status == SPC_CANCELLED && line < x->count; line++)
        x->found[line] = (Bounds){0, NO_ATTACK};
    return status == SPC_CANCELLED ? SPC_OK : status;
}

/* With `at_least`, only an attack below the least of all is looked for. */
static void set_caps(Indexing *x, const Bounds *indices, bool at_lower, bool at_least) {
    int32_t least = NO_ATTACK;
    for (int32_t line = 0; at_least && line < x->count; line++)
        least = MIN(least, indices[line].upper);
    for (int32_t line = 0; line < x->count; line++) {
        int32_t known = at_lower ? indices[line].lower : indices[line].upper;
        x->caps[line] = x->request->only && !x->request->only[line] ? 0 : MIN(known, least);
    }
}

static void keep_weaker(const Indexing *x, bool is_required, Bounds *indices) {
    for (int32_t line = 0; line < x->count; line++) {
        Bounds found = x->found[line];
        int32_t lower = is_required ? found.lower : found.upper;
        if (found.upper < x->caps[line])
            indices[line].upper = found.upper;
        if (lower < x->caps[line])
            indices[line].lower = MIN(indices[line].lower, lower);
    }
}

static Status check_coarsely(Indexing *x, const Valuations *all, double deadline,
                             Indices *indices) {
    set_caps(x, indices->at, true, false);
    for (int i = 0; i < all->coarse_count && !context_cancelled(x->ctx); i++) {
        TRY(search_indices(x, all->coarse[i], deadline, NULL));
        for (int32_t line = 0; line < x->count; line++)
            if (x->found[line].upper < MIN(x->caps[line], x->ceiling))
                indices->fragility = coarse_fragility(all, i);
        if (indices->fragility.cause != SOUND)
            return SPC_OK;
    }
    AUTO_FREE Bounds *claimed =
        mem_zeroed((size_t)pattern_count(x->pattern, x->request->axis), sizeof *claimed);
    if (!claimed)
        return OUT_OF_MEMORY(x->ctx);
    for (int32_t line = 0; all->last_place > 0 && line < x->count; line++)
        claimed[x->request->states ? x->request->states->at[line] : line].lower =
            MIN(x->caps[line], x->ceiling);
    return near_attacks_check(x->ctx, x->pattern, all->at[0].by, all->last_place,
                              (Claim){0, x->request->axis, claimed}, &indices->fragility);
}

static Status search_all_valuations(Indexing *x, const Question *question, Indices *indices) {
    Valuations all = valuations_for(x->pattern, question);
    double deadline = clock_seconds() + question->seconds;
    for (int32_t line = 0; line < x->count; line++)
        indices->at[line] = (Bounds){NO_ATTACK, NO_ATTACK};
    for (int i = 0; i < (x->is_unobservable ? all.telling : all.count); i++) {
        set_caps(x, indices->at, false, i >= all.telling);
        bool keeps_attacks = indices->attack_of && x->request->axis == ROWS && i < all.telling;
        TRY(search_indices(x, all.at[i], valuation_deadline(&all, i, deadline),
                           keeps_attacks ? indices : NULL));
        if (i == 0)
            memcpy(indices->at, x->found, (size_t)x->count * sizeof *x->found);
        keep_weaker(x, i < all.required, indices->at);
    }
    return check_coarsely(x, &all, deadline, indices);
}

static Status pick_generic_indices(Context *ctx, const Pattern *p, const Positions *states,
                                   Indices *indices) {
    AUTO_FREE Bounds *all = mem_alloc((size_t)p->n, sizeof *all);
    if (!all)
        return OUT_OF_MEMORY(ctx);
    TRY(generic_indices(ctx, p, COLUMNS, all));
    for (int32_t i = 0; i < states->count; i++)
        indices->at[i] = all[states->at[i]];
    return SPC_OK;
}

static Status find_indices(Context *ctx, const Pattern *p, const Question *question,
                           const IndexRequest *request, Indices *indices) {
    int32_t count = index_request_count(p, request);
    if (p->dynamics)
        return dynamic_indices(ctx, p, question, request, indices);
    if (!needs_search(p, question) && !(request->states && p->grid))
        return request->states ? pick_generic_indices(ctx, p, request->states, indices)
                               : generic_indices(ctx, p, request->axis, indices->at);
    AUTO(arena_free) Arena scratch = {0};
    Indexing x = {ctx,
                  p,
                  request,
                  count,
                  request->below > 0 ? request->below : NO_ATTACK,
                  ARENA_ARRAY(&scratch, int32_t, count),
                  ARENA_ARRAY(&scratch, Bounds, count)};
    return scratch.failed ? OUT_OF_MEMORY(ctx) : search_all_valuations(&x, question, indices);
}

Status analyse_indices(Context *ctx, const Pattern *p, const Question *question,
                       const IndexRequest *request, Indices *indices) {
    TRY(question_check(ctx, p, question));
    int32_t count = index_request_count(p, request);
    *indices = (Indices){mem_alloc((size_t)count, sizeof(Bounds))};
    if (!indices->at)
        return OUT_OF_MEMORY(ctx);
    if (request->attacks == 0)
        return find_indices(ctx, p, question, request, indices);
    double deadline = clock_seconds() + question->seconds;
    Question part = *question;
    part.seconds *= SHARE_BEFORE_WITNESSES;
    TRY(witnesses_begin(ctx, count, indices));
    TRY(find_indices(ctx, p, &part, request, indices));
    part.seconds = deadline - clock_seconds();
    return witnesses_complete(ctx, p, &part, request, indices);
}
