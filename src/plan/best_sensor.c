#include "plan/best_sensor.h"

#include <stdio.h>

#include "analysis/attack.h"
#include "edit/selection.h"
#include "plan/candidates.h"
#include "plan/hardening.h"

static Status plan_for(Context *ctx, const Pattern *p, const Question *question,
                       const Pattern *candidates, int32_t target, Plan *plan) {
    AUTO_FREE double *costs = mem_alloc((size_t)candidates->m, sizeof *costs);
    if (!costs)
        return OUT_OF_MEMORY(ctx);
    candidates_costs(candidates, costs);
    return analyse_harden(ctx, p, question,
                          &(Hardening){.target = target, .candidates = candidates, .costs = costs},
                          plan);
}

Status find_best_sensor(Context *ctx, const Pattern *p, const Question *question,
                        BestSensor *best) {
    AUTO(attack_free) Attack attack = {0};
    AUTO(pattern_drop) Pattern *candidates = NULL;
    AUTO(plan_free) Plan plan = {0};
    TRY(analyse_attack(ctx, p, question, (Target){ANY_ATTACK}, &attack));
    if (attack.size.upper == NO_ATTACK)
        return FAIL(ctx, "No attack is known that another sensor could stop.");
    TRY(candidates_default(ctx, p, &candidates));
    TRY(plan_for(ctx, p, question, candidates, attack.size.upper + 1, &plan));
    if (plan.chosen.count == 0)
        return FAIL(ctx,
                    "No sensors on offer were found to reach cospark %d; i adds one of your own.",
                    attack.size.upper + 1);
    *best = (BestSensor){.target = attack.size.upper + 1,
                         .count = plan.chosen.count,
                         .is_proved = plan.certainty == PROVED};
    LabelBuffer buffer;
    const char *label = labels_get(candidates->labels[ROWS], plan.chosen.at[0], &buffer);
    snprintf(best->sensor, sizeof best->sensor, "%s%s", label_needs_prefix(label) ? "label:" : "",
             label);
    return SPC_OK;
}
