#include "commands/shared/goal_options.h"

#include <inttypes.h>

#include "analysis/exposure_words.h"
#include "analysis/network.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "io/table/asset_list.h"
#include "result/lists.h"
#include "result/phrases.h"

static Status check_goal(Call *call, const Assets *assets, bool has_limits) {
    if (!has_limits && !call->outer &&
        (arg_given(call, "--sigma") || arg_given(call, "--threshold")))
        return FAIL(call->ctx, "--sigma and --threshold count only with --within");
    if (has_limits)
        TRY(require_real_values(call->ctx, call->pattern, "exposure"));
    if (has_limits && !is_exact(call->record))
        return FAIL(call->ctx, "a limit on exposure needs the exact model; give --exact");
    if (assets->states.count > 0 && arg_integer(call, "--target", 1) == 0)
        return FAIL(call->ctx, "no asset has an index below 0; give a --target of 1 or more");
    for (int32_t i = 0;
         arg_given(call, "--pmu") && pattern_is_grid(call->pattern) && i < assets->states.count;
         i++)
        if (!asset_is_line(call->pattern, assets->states.at[i]))
            return FAIL(call->ctx, "a PMU changes what an angle is measured against, so with --pmu "
                                   "the assets must be lines");
    return SPC_OK;
}

bool wants_plan(const Call *call) {
    return arg_given(call, "--target") || arg_given(call, "--budget");
}

Status check_plan_options(Call *call, const char *others) {
    const Parameter *const all = PARAMETERS(PLAN_PARAMETERS);
    for (const Parameter *p = all; p->name && !wants_plan(call); p++)
        if (arg_given(call, p->name) && choice_index(others, p->name) < 0)
            return FAIL(call->ctx, "%s is for the plan; add --target K", p->name);
    /* A plan of PMUs counts devices, and the indices beside it must count the same. */
    if (arg_given(call, "--pmu") && !arg_given(call, "--by"))
        TRY(call_set(call, command_parameter(call->command, "--by"), "device"));
    return SPC_OK;
}

Status read_goal(Call *call, Assets *assets, PlanGoal *goal) {
    bool has_budget = arg_given(call, "--budget"), has_limits = arg_given(call, "--within");
    *goal = (PlanGoal){0};
    if (!has_budget && !arg_given(call, "--target"))
        return FAIL(call->ctx, "harden needs --target K, or else --budget C");
    if (!has_budget && !has_limits && !arg_given(call, "--assets"))
        return check_goal(call, assets, false);
    TRY(assets_read(call->ctx, call->pattern, arg_text(call, "--assets"), assets));
    double *weights = ARENA_ARRAY(&call->result.memory, double, assets->states.count);
    double *limits = ARENA_ARRAY(&call->result.memory, double, assets->states.count);
    if (!weights || !limits)
        return OUT_OF_MEMORY(call->ctx);
    for (int32_t i = 0; i < assets->states.count; i++) {
        bool has_own = assets->limits && !isnan(assets->limits[i]);
        weights[i] = assets->weights ? assets->weights[i] : 1;
        limits[i] = has_own ? assets->limits[i] : arg_real(call, "--within", INFINITY);
        has_limits |= has_own;
    }
    *goal = (PlanGoal){assets,
                       weights,
                       has_limits ? limits : NULL,
                       arg_real(call, "--threshold", DEFAULT_THRESHOLD),
                       arg_real(call, "--sigma", DEFAULT_SIGMA),
                       arg_real(call, "--budget", INFINITY),
                       !arg_given(call, "--target")};
    return check_goal(call, assets, has_limits);
}

static void put_budget(Call *call, const PlanGoal *goal, const Plan *plan) {
    Record *r = call->record;
    put(r, "budget", REAL_VALUE(goal->budget));
    put(r, "weak_before", plan->is_checked ? REAL_VALUE(plan->weakness_before) : NULL_VALUE);
    put(r, "weak", plan->is_checked ? REAL_VALUE(plan->weakness) : NULL_VALUE);
    put(r, "weak_lower", REAL_VALUE(plan->least_weakness));
    put(r, "weak_labels",
        label_list(&call->result, goal->assets->labels,
                   position_list(&call->result, plan->weak.at, plan->weak.count)));
}

/* The limit rests on the sigmas of the new sensors too. */
static Status put_assumed(Call *call, const Hardening *request, const Plan *plan) {
    AUTO(pattern_drop) Pattern *hardened = NULL;
    if (plan->chosen.count > 0)
        TRY(hardening_apply(call->ctx, call->pattern, request, plan, &hardened));
    const Pattern *weighed = hold_pattern(call, hardened ? hardened : call->pattern);
    if (!weighed)
        return OUT_OF_MEMORY(call->ctx);
    put_integer(call->record, "assumed", count_assumed_sigmas(weighed));
    call->detail = weighed;
    return SPC_OK;
}

Status put_goal(Call *call, const Hardening *request, const Plan *plan) {
    const PlanGoal *goal = &request->goal;
    Record *r = call->record;
    bool is_blocked = plan->certainty == IMPOSSIBLE;
    put_integer(r, "assets", goal->assets->states.count);
    if (is_blocked)
        put(r, "asset", asset_label(call, goal->assets, plan->blocked));
    if (isfinite(goal->budget))
        put_budget(call, goal, plan);
    if (!goal->limits)
        return SPC_OK;
    int32_t state = goal->assets->states.at[is_blocked ? plan->blocked : 0];
    put(r, "within", finite_value(arg_real(call, "--within", NAN)));
    put(r, "exposure_before", finite_value(plan->exposure_before));
    put(r, "exposure", finite_value(is_blocked ? plan->least_exposure : plan->exposure));
    put_text(r, "exposure_unit", asset_unit(call->pattern, state));
    return put_assumed(call, request, plan);
}

static const char *amount_of(const Record *r, const char *key, char phrase[PHRASE_SIZE]) {
    return has(r, key) ? amount_phrase(get(r, key).real, get_text(r, "exposure_unit"), phrase)
                       : "no known limit";
}

void describe_goal(const Record *r, Printer *out) {
    int64_t target = get_integer(r, "target"), assets = get_integer(r, "assets");
    if (has(r, "assumed"))
        print(out, "exposure to %" PRId64 " %s within %s", target - 1, counted_noun(r, target - 1),
              has(r, "within") ? amount_of(r, "within", (char[PHRASE_SIZE]){0}) : "the limits");
    else
        print(out, "index %" PRId64, target);
    print(out, " on %" PRId64 " asset%s", assets, plural(assets));
}

static void describe_weak(const Record *r, Printer *out) {
    print_wrapped(out, 2, "The budget of %g takes the weak assets, by weight, from %g to %g.",
                  get(r, "budget").real, get(r, "weak_before").real, get(r, "weak").real);
    if (get(r, "weak_lower").real < get(r, "weak").real)
        print_wrapped(out, 2,
                      "No plan leaves less than %g; a longer --time-limit may close the gap.",
                      get(r, "weak_lower").real);
    if (get_list(r, "weak_labels")->count > 0)
        describe_labels(r, out, "Still weak", "weak_labels");
}

void describe_goal_outcome(const Call *call, Printer *out) {
    const Record *r = call->record;
    char before[PHRASE_SIZE], after[PHRASE_SIZE];
    if (has(r, "asset"))
        print_wrapped(out, 2, "Even with all that is on offer, %s has %s %s.", get_text(r, "asset"),
                      has(r, "size") ? "the index" : "an exposure of",
                      has(r, "size") ? amount_phrase((double)get_integer(r, "size"), "", after)
                                     : amount_of(r, "exposure", after));
    if (has(r, "weak"))
        describe_weak(r, out);
    if (has(r, "weak") && !has(r, "assumed") && !arg_given(call, "--target") &&
        get_integer(r, "target") > 1)
        print_wrapped(out, 2, "Every asset then has an index of %" PRId64 " or more.",
                      get_integer(r, "target") - 1);
    if (has(r, "assumed") && has(r, "exposure") && !has(r, "asset"))
        print_wrapped(out, 2, "Worst exposure before: %s. After: %s.",
                      amount_of(r, "exposure_before", before), amount_of(r, "exposure", after));
    if (has(r, "assumed"))
        describe_sigmas(call, call->detail, out);
}
