#include "analysis/hardening.h"

#include "analysis/candidates.h"
#include "core/edit.h"
#include "generic/harden.h"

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

Status analyse_harden(Context *ctx, const Pattern *p, const Question *question,
                      const Hardening *request, Plan *plan) {
    if (question->model == GENERIC && !request->protect && !p->is_protected &&
        candidates_repeat(p, request->candidates))
        return harden_greedily(ctx, p, request, plan);
    return FAIL(ctx, "only one-state sensors can be added");
}

Status hardening_apply(Context *ctx, const Pattern *p, const Hardening *request, const Plan *plan,
                       Pattern **out) {
    if (!request->protect)
        return candidates_add(ctx, p, request->candidates, &plan->chosen, out);
    return edit_protect(ctx, p, &plan->chosen, true, out);
}
