#include "plan/hardening.h"

#include "analysis/attack.h"
#include "analysis/outages.h"
#include "cover/zero_one.h"
#include "exact/plan/harden.h"
#include "generic/harden.h"
#include "grid/edit.h"
#include "grid/measurement.h"
#include "plan/candidates.h"
#include "plan/goal_plan.h"
#include "plan/mode_hazards.h"
#include "plan/outage_hazards.h"

/* A target that is always quick, whose optimum bounds that of a larger one. */
enum { EASY_TARGET = 3 };
enum { MOST_FOUND_TARGET = 30 };
static const double SHARE_FOR_EASY_TARGET = 0.15, SHARE_FOR_A_TARGET = 0.3;

/* The greedy choice takes a sensor of infinite cost only where no plan can do without. */
static Status harden_greedily(Context *ctx, const Pattern *p, const Hardening *request,
                              Plan *plan) {
    TRY(generic_harden(ctx, p, request->target, request->costs, &plan->chosen));
    long double cost = 0;
    for (int32_t i = 0; i < plan->chosen.count; i++)
        cost += request->costs[plan->chosen.at[i]];
    plan->lower = plan->cost = (double)cost;
    plan->reaches_target = !isinf(plan->cost);
    plan->certainty = plan->reaches_target ? PROVED : IMPOSSIBLE;
    if (!plan->reaches_target)
        plan->chosen.count = 0;
    return SPC_OK;
}

/* The pattern with each candidate added once, or with each row protected. */
static Status apply_all(Context *ctx, const Pattern *p, const Hardening *request,
                        bool on_offer_only, Pattern **out) {
    AUTO(plan_free) Plan all = {0};
    for (int32_t item = 0; item < hardening_items(request)->m; item++)
        if (!on_offer_only || !isinf(request->costs[item]))
            TRY(positions_add(ctx, &all.chosen, item));
    TRY(hardening_apply(ctx, p, request, &all, out));
    if ((*out)->n != p->n && !request->pmus)
        return FAIL(
            ctx, "an island's first PMU, or with --free-reference its first angle meter, changes "
                 "the states, so it cannot be a candidate; use --pmu, or add it with mutate");
    return SPC_OK;
}

static bool may_repeat(const Pattern *p, const Hardening *request) {
    return !request->protect && candidates_repeat(p, request->candidates);
}

/* Opens the worst line, if the intact grid reaches the target. */
static Status find_outage_obstacle(Context *ctx, const Question *question, const Hardening *request,
                                   Plan *plan) {
    AUTO(outages_free) Outages outages = {0};
    int32_t target = request->target;
    TRY(find_weak_outages(ctx, plan->obstacle_in, question, target, request->splitting, &outages));
    const Outage *weakest = weakest_outage(&outages);
    if (!weakest || weakest->size.upper >= target)
        return SPC_OK;
    AUTO(pattern_drop) Pattern *intact = TAKE(plan->obstacle_in);
    plan->needs_outage = true;
    plan->outage = weakest->branch;
    attack_free(&plan->obstacle);
    TRY(open_for_outage(ctx, intact, weakest, &plan->obstacle_in));
    if (weakest->is_adrift) {
        plan->obstacle.size = weakest->size;
        return SPC_OK;
    }
    return analyse_attack(ctx, plan->obstacle_in, question, (Target){ANY_ATTACK}, &plan->obstacle);
}

/* A sensor that may be repeated stops every attack that it sees, as a protected one does. */
static Status find_obstacle(Context *ctx, const Pattern *p, const Question *question,
                            const Hardening *request, Plan *plan) {
    TRY(apply_all(ctx, p, request, true, &plan->obstacle_in));
    if (may_repeat(p, request)) {
        AUTO(pattern_drop) Pattern *with_all = TAKE(plan->obstacle_in);
        AUTO(positions_free) Positions added = {0};
        for (int32_t row = p->m; row < with_all->m; row++)
            TRY(positions_add(ctx, &added, row));
        TRY(rows_protected(ctx, with_all, &added, &plan->obstacle_in));
    }
    TRY(analyse_attack(ctx, plan->obstacle_in, question, (Target){ANY_ATTACK}, &plan->obstacle));
    bool holds_intact = plan->obstacle.size.upper >= request->target;
    return request->outages && holds_intact ? find_outage_obstacle(ctx, question, request, plan)
                                            : SPC_OK;
}

typedef struct {
    Matrix at[MOST_VALUATIONS];
    int count;
} Matrices;

static void matrices_free(Matrices *matrices) {
    for (int i = 0; i < matrices->count; i++)
        matrix_free(&matrices->at[i]);
}

/* All injections of an island add up to zero, so together they check each other. */
static bool *mark_injections(const Pattern *candidates, Arena *memory) {
    bool *marks = ARENA_ZEROED(memory, bool, candidates->m);
    for (int32_t row = 0; marks && candidates->grid && row < candidates->m; row++)
        marks[row] = row_meter(candidates, row)->kind == INJECTION;
    return marks;
}

static Status search_plan(Context *ctx, Choices choices, Plan *plan) {
    double deadline = choices.deadline;
    if (choices.target > EASY_TARGET)
        choices.deadline -= SHARE_FOR_EASY_TARGET * (deadline - clock_seconds());
    TRY(exact_harden(ctx, &choices, plan));
    if (plan->certainty != BOUNDED || choices.target == 1 || clock_seconds() > deadline ||
        context_cancelled(ctx))
        return SPC_OK;
    AUTO(plan_free) Plan easier = {0};
    choices.target = MIN(choices.target - 1, EASY_TARGET);
    choices.deadline = deadline;
    choices.only_bound = true;
    TRY(exact_harden(ctx, &choices, &easier));
    plan->lower = MAX(plan->lower, easier.lower);
    return SPC_OK;
}

static Status check_coarsely(Context *ctx, const Pattern *p, const Hardening *request,
                             const Question *question, double deadline, Plan *plan) {
    AUTO(pattern_drop) Pattern *hardened = NULL;
    Context quiet = *ctx;
    quiet.on_note = NULL;
    if (hardening_apply(&quiet, p, request, plan, &hardened) != SPC_OK)
        return context_cancelled(ctx) ? SPC_OK : OUT_OF_MEMORY(ctx);
    Valuations own = valuations_for(hardened, question);
    return check_fragility(ctx, hardened, &own, (Target){ANY_ATTACK}, request->target, deadline,
                           &plan->fragility);
}

/* Each PMU's rows begin with its angle. */
static int32_t *number_pmus(const Pattern *with_all, int32_t first, Arena *memory) {
    int32_t *item_of = ARENA_ARRAY(memory, int32_t, with_all->m - first);
    int32_t item = NONE;
    for (int32_t row = first; item_of && row < with_all->m; row++) {
        item += row_meter(with_all, row)->is_phasor;
        item_of[row - first] = item;
    }
    return item_of;
}

/* Each copy of a repeated sensor is a device of its own. */
static Status number_copies(Context *ctx, Matrix *matrix, int32_t first, int32_t copies) {
    TRY(pattern_check_size(
        ctx, matrix->device_count + (int64_t)(matrix->pattern->m - first) * copies, 1, 0));
    for (int32_t row = first; row < matrix->pattern->m; row++) {
        matrix->device_of[row] = matrix->device_count;
        matrix->device_count += copies;
    }
    return SPC_OK;
}

static Choices choices_for(const Pattern *p, const Pattern *all_rows, const Hardening *request,
                           Arena *memory) {
    bool adds_checks = (request->target > 1 || request->outages) && !request->protect;
    return (Choices){
        .first_candidate = request->protect ? 0 : p->m,
        .items = hardening_items(request)->m,
        .item_of = request->pmus ? number_pmus(all_rows, p->m, memory) : request->bundles.item_of,
        .protect = request->protect,
        .repeatable = may_repeat(p, request),
        .target = request->target,
        .costs = request->costs,
        .ties_well = adds_checks ? mark_injections(hardening_items(request), memory) : NULL};
}

static Status search_for_goal(Context *ctx, const Pattern *p, const Question *question,
                              const Hardening *request, Choices choices, const Plan *kept,
                              Plan *plan) {
    AUTO(pattern_drop) Pattern *secured = NULL;
    if (request->protect)
        TRY(apply_all(ctx, p, request, false, &secured));
    const Pattern *all_rows = choices.matrices->pattern;
    AUTO(goal_search_free)
    GoalSearch search = {ctx,    p, question, request, all_rows, secured ? secured : all_rows,
                         choices};
    return plan_for_goal(&search, kept, plan);
}

/* The hardened system is analysed afresh, which also tells whether its cospark is fragile. */
static Status plan_for_modes(Context *ctx, const Pattern *p, const Question *question,
                             const Hardening *request, Choices choices, Plan *plan) {
    AUTO(routes_free) Routes routes = routes_for(ctx, choices.matrices->pattern, question);
    AUTO(pattern_drop) Pattern *hardened = NULL;
    AUTO(attack_free) Attack attack = {0};
    Hazards modes = mode_hazards(&routes);
    choices.hazards = &modes;
    choices.matrix_count = 0;
    TRY(search_plan(ctx, choices, plan));
    if (!plan->reaches_target || routes.count == 1 || context_cancelled(ctx))
        return SPC_OK;
    Context quiet = *ctx;
    quiet.on_note = NULL;
    Question check = *question;
    check.seconds = fmax(choices.deadline - clock_seconds(), 1);
    if (hardening_apply(&quiet, p, request, plan, &hardened) != SPC_OK)
        return OUT_OF_MEMORY(ctx);
    TRY(analyse_attack_below(ctx, hardened, &check, (Target){ANY_ATTACK}, request->target,
                             &attack));
    plan->fragility = attack.fragility;
    return SPC_OK;
}

static Status harden_by_search(Context *ctx, const Pattern *p, const Question *question,
                               const Hardening *request, const Plan *kept, Plan *plan) {
    double deadline = clock_seconds() + question->seconds;
    AUTO(pattern_drop) Pattern *with_all = NULL;
    AUTO(matrices_free) Matrices matrices = {0};
    AUTO(arena_free) Arena scratch = {0};
    TRY(question_check(ctx, p, question));
    TRY(context_prefix(ctx, question_check(ctx, request->candidates, question), "the candidates"));
    if (!request->protect)
        TRY(apply_all(ctx, p, request, false, &with_all));
    const Pattern *all_rows = request->protect ? p : with_all;
    Choices choices = choices_for(p, all_rows, request, &scratch);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    Valuations all = valuations_for(all_rows, question);
    for (int i = 0; i < all.count; i++) {
        TRY(matrix_for(ctx, all_rows, all.at[i], &matrices.at[matrices.count++]));
        if (choices.repeatable && matrices.at[i].device_of)
            TRY(number_copies(ctx, &matrices.at[i], p->m, request->target));
    }
    Hazards outages = outage_hazards(&(OutageHazards){ctx, all_rows, question, request->splitting});
    choices.matrices = matrices.at;
    choices.matrix_count = matrices.count;
    choices.hazards = request->outages ? &outages : NULL;
    choices.deadline = deadline;
    if (request->goal.assets)
        return search_for_goal(ctx, p, question, request, choices, kept, plan);
    if (p->dynamics)
        return plan_for_modes(ctx, p, question, request, choices, plan);
    TRY(search_plan(ctx, choices, plan));
    if ((all.coarse_count == 0 && all.last_place == 0) || !plan->reaches_target)
        return SPC_OK;
    return check_coarsely(ctx, p, request, question, MAX(deadline, clock_seconds() + 1), plan);
}

/* Ctrl-C before the search has begun leaves no plan, and the bound 0. */
static Status forgive_early_stop(Status status, Plan *plan) {
    if (status != SPC_CANCELLED)
        return status;
    plan_free(plan);
    *plan = (Plan){BOUNDED, .exposure_before = NAN, .exposure = NAN};
    return SPC_OK;
}

/* Raises the target for as long as the budget reaches it, and spends the budget on the next. */
static Status find_target(Context *ctx, const Pattern *p, const Question *question,
                          const Hardening *request, Plan *plan) {
    AUTO(plan_free) Plan kept = {0};
    double deadline = clock_seconds() + question->seconds;
    Hardening step = *request;
    Question part = *question;
    bool is_certain = true;
    step.goal.budget = INFINITY;
    for (step.target = 1;; step.target++) {
        AUTO(plan_free) Plan whole = {0};
        if (step.target > MOST_FOUND_TARGET)
            return FAIL(ctx, "this budget reaches every target up to %d; give --target",
                        MOST_FOUND_TARGET);
        part.seconds = SHARE_FOR_A_TARGET * (deadline - clock_seconds());
        TRY(harden_by_search(ctx, p, &part, &step, NULL, &whole));
        if (!whole.reaches_target || !is_within_cap(whole.cost, request->goal.budget)) {
            is_certain =
                whole.certainty != BOUNDED || !is_within_cap(whole.lower, request->goal.budget);
            break;
        }
        Plan earlier = kept;
        kept = whole;
        whole = earlier;
    }
    step.goal.budget = request->goal.budget;
    part.seconds = deadline - clock_seconds();
    TRY(harden_by_search(ctx, p, &part, &step, step.target > 1 ? &kept : NULL, plan));
    plan->certainty = is_certain ? plan->certainty : BOUNDED;
    return SPC_OK;
}

Status analyse_harden(Context *ctx, const Pattern *p, const Question *question,
                      const Hardening *request, Plan *plan) {
    if (request->goal.assets)
        TRY(refuse_dynamics(ctx, p, "a plan for assets, limits or a budget"));
    if (request->goal.assets)
        return forgive_early_stop(request->goal.finds_target
                                      ? find_target(ctx, p, question, request, plan)
                                      : harden_by_search(ctx, p, question, request, NULL, plan),
                                  plan);
    if (request->target == 0) {
        plan->reaches_target = true;
        return SPC_OK;
    }
    if (!needs_search(p, question) && may_repeat(p, request))
        TRY(harden_greedily(ctx, p, request, plan));
    else
        TRY(forgive_early_stop(harden_by_search(ctx, p, question, request, NULL, plan), plan));
    return plan->certainty == IMPOSSIBLE ? find_obstacle(ctx, p, question, request, plan) : SPC_OK;
}
