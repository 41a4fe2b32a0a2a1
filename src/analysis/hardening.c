#include "analysis/hardening.h"

#include "analysis/candidates.h"
#include "analysis/problem.h"
#include "core/edit.h"
#include "exact/harden.h"
#include "generic/harden.h"
#include "grid/cuts.h"
#include "grid/edit.h"

static Status harden_greedily(Context *ctx, const Pattern *p, const Hardening *request,
                              Plan *plan) {
    TRY(generic_harden(ctx, p, request->target, request->costs, &plan->chosen));
    for (int32_t i = 0; i < plan->chosen.count; i++)
        plan->cost += request->costs[plan->chosen.at[i]];
    plan->lower = plan->cost;
    plan->certainty = PROVED;
    plan->reaches_target = true;
    return SPC_OK;
}

/* The pattern with every candidate added once, or with every row protected. */
static Status apply_all(Context *ctx, const Pattern *p, const Hardening *request, Pattern **out) {
    AUTO(plan_free) Plan all = {0};
    for (int32_t item = 0; item < request->candidates->m; item++)
        TRY(positions_add(ctx, &all.chosen, item));
    TRY(hardening_apply(ctx, p, request, &all, out));
    if ((*out)->n != p->n)
        return FAIL(ctx, "with --free-reference, an island's first angle meter changes the states, "
                         "so it cannot be a candidate; add it with mutate");
    return SPC_OK;
}

static Status harden_by_search(Context *ctx, const Pattern *p, const Question *question,
                               const Hardening *request, Plan *plan) {
    double deadline = clock_seconds() + question->seconds;
    AUTO(pattern_drop) Pattern *with_all = NULL;
    AUTO(matrix_free) Matrix matrix = {0};
    TRY(question_check(ctx, p, question));
    TRY(context_prefix(ctx, question_check(ctx, request->candidates, question), "the candidates"));
    TRY(apply_all(ctx, p, request, &with_all));
    TRY(matrix_for(ctx, request->protect ? p : with_all, question, &matrix));
    Choices choices = {
        &matrix,          request->protect ? 0 : p->m,
        request->protect, !request->protect && candidates_repeat(p, request->candidates),
        request->target,  request->costs,
        deadline,         matrix.gauge_of ? grid_bound_goals : NULL};
    TRY(exact_harden(ctx, &choices, plan));
    if (plan->certainty != IMPOSSIBLE)
        return SPC_OK;
    plan->obstacle_in = pattern_retain(with_all);
    return analyse_attack(ctx, with_all, question, (Target){ANY_ATTACK}, &plan->obstacle);
}

Status analyse_harden(Context *ctx, const Pattern *p, const Question *question,
                      const Hardening *request, Plan *plan) {
    if (request->target == 0) {
        plan->reaches_target = true;
        return SPC_OK;
    }
    if (question->model == GENERIC && !request->protect && !p->is_protected &&
        candidates_repeat(p, request->candidates))
        return harden_greedily(ctx, p, request, plan);
    return harden_by_search(ctx, p, question, request, plan);
}

Status hardening_apply(Context *ctx, const Pattern *p, const Hardening *request, const Plan *plan,
                       Pattern **out) {
    if (!request->protect)
        return candidates_add(ctx, p, request->candidates, &plan->chosen, out);
    return (p->grid ? grid_protect : edit_protect)(ctx, p, &plan->chosen, true, out);
}
