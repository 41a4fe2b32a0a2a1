#include <inttypes.h>
#include <string.h>

#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/goal_options.h"
#include "commands/shared/model_options.h"
#include "commands/shared/offer_options.h"
#include "grid/facts.h"
#include "plan/candidates.h"
#include "plan/hardening.h"
#include "result/lists.h"
#include "result/phrases.h"
#include "result/plain.h"

static Value cost_item(const List *list, int64_t i, Item *storage) {
    return REAL_VALUE(((const double *)list->data)[list_get(list->extra, i, storage).integer - 1]);
}

static Value bus_item(const List *list, int64_t i, Item *storage) {
    return INTEGER_VALUE(
        row_bus_number(list->data, (int32_t)list_get(list->extra, i, storage).integer - 1));
}

static void put_chosen(Call *call, const Hardening *request, const Plan *plan) {
    const Pattern *items = hardening_items(request);
    Record *table = put_table(call->record, "table", NULL);
    const char *key = request->protect && !request->bundles.list ? "row"
                      : candidates_repeat(call->pattern, items)  ? "column"
                                                                 : "candidate";
    if (!table)
        return;
    put_lines(table, key, "label", items->labels[ROWS], &plan->chosen);
    const List *chosen = get_list(table, key);
    if (request->pmus)
        put(table, "bus",
            computed_list(&call->result, (List){chosen->count, bus_item, items, chosen}));
    put(table, "cost",
        computed_list(&call->result, (List){chosen->count, cost_item, request->costs, chosen}));
    if (pattern_has(items, FACT_TAG))
        put(table, "tag", naming_list(call, pattern_tags(items), get(table, key)));
    if (pattern_has(items, FACT_DEVICE) && !request->pmus)
        put(table, "device", naming_list(call, pattern_devices(items), get(table, key)));
}

/* One on a budget may leave weak assets. */
static bool is_usable(const Plan *plan) {
    return plan->reaches_target || plan->is_checked;
}

static Status put_plan(Call *call, const Hardening *request, Counting by, const Plan *plan) {
    static const char *const statuses[] = {"proved", "bounded", "unreachable"};
    Record *r = call->record;
    bool exists = plan->certainty != IMPOSSIBLE;
    put_text(r, "status", statuses[plan->certainty]);
    put_integer(r, "target", MAX(request->target, plan->target));
    put_text(r, "action", request->protect ? "protect" : "add");
    put(r, "count", exists ? INTEGER_VALUE(plan->chosen.count) : NULL_VALUE);
    put(r, "cost", exists ? REAL_VALUE(plan->cost) : NULL_VALUE);
    put(r, "lower", exists ? REAL_VALUE(plan->lower) : NULL_VALUE);
    put(r, "upper", is_usable(plan) ? REAL_VALUE(plan->cost) : NULL_VALUE);
    put(r, "reaches_target", FLAG_VALUE(plan->reaches_target));
    put_chosen(call, request, plan);
    if (request->goal.assets)
        TRY(put_goal(call, request, plan));
    if (exists || plan->obstacle.size.upper == NO_ATTACK)
        return SPC_OK;
    put_integer(r, "size", plan->obstacle.size.upper);
    if (plan->needs_outage)
        put(r, "line", line_value(call, call->pattern, plan->outage));
    return put_witness(call, plan->obstacle_in, by, &plan->obstacle);
}

static Status store_plan(Call *call, const Hardening *request, const Plan *plan) {
    if (!arg_given(call, "--as") && !(call->wants_pattern && is_usable(plan)))
        return SPC_OK;
    if (!is_usable(plan)) {
        context_warn(call->ctx, "no plan is proved to reach the target, so '%s' was not stored",
                     arg_text(call, "--as"));
        return SPC_OK;
    }
    Pattern *hardened;
    TRY(hardening_apply(call->ctx, call->pattern, request, plan, &hardened));
    if (arg_given(call, "--as")) {
        call_make(call, hardened, NULL);
    } else { /* the fields stay as they are without it */
        call->made = hardened;
        call->made_name = "hardened";
        call->is_only_lent = true;
    }
    return SPC_OK;
}

static Status put_outages(Call *call) {
    int32_t splitting;
    TRY(grid_count_splitting(call->ctx, call->pattern, &splitting));
    put(call->record, "outages", FLAG_VALUE(true));
    put_integer(call->record, "outages_left_out", arg_given(call, "--splitting") ? 0 : splitting);
    return SPC_OK;
}

static Status plan_and_store(Call *call, const Question *question, const Hardening *request) {
    AUTO(plan_free) Plan plan = {0};
    TRY(analyse_harden(call->ctx, call->pattern, question, request, &plan));
    TRY(put_plan(call, request, question->by, &plan));
    put_fragility(call, plan.fragility);
    put_counting(call, question);
    if (request->pmus || request->bundles.list)
        put_text(call->record, "unit", request->pmus ? "PMU" : "device");
    if (request->outages)
        TRY(put_outages(call));
    call->outlives_interrupt = plan.certainty == BOUNDED;
    return context_cancelled(call->ctx) ? SPC_OK : store_plan(call, request, &plan);
}

/* Ctrl-C came before the candidates were known. */
static Status put_no_plan(Call *call, const Question *question, Hardening request) {
    request = (Hardening){request.target, request.protect, call->pattern};
    TRY(put_plan(call, &request, question->by, &(Plan){BOUNDED}));
    put_counting(call, question);
    call->outlives_interrupt = true;
    return SPC_OK;
}

static Status run_harden(Call *call) {
    Question question;
    Hardening request;
    PlanGoal goal;
    AUTO(assets_free) Assets assets = {0};
    TRY(call_question(call, &question));
    if (arg_given(call, "--pmu") && !arg_given(call, "--by"))
        question.by = BY_DEVICE;
    TRY(read_goal(call, &assets, &goal));
    Status status = read_offer(call, &question, goal, &request);
    if (status == SPC_OK)
        status = plan_and_store(call, &question, &request);
    else if (status == SPC_CANCELLED)
        status = put_no_plan(call, &question, request);
    bundles_free(&request.bundles);
    return status;
}

static void describe_obstacle(const Record *r, Printer *out) {
    if (has(r, "line"))
        print_line(out, "  With the line %s open:", get_text(r, "line"));
    if (has(r, "line") && get_list(r, "columns")->count == 0)
        print_wrapped(out, 2, "No PMU is on offer on one side of it.");
    if (!has(r, "size") || get_list(r, "columns")->count == 0)
        return;
    print_wrapped(out, 2, "%s stops this attack of size %" PRId64 ":",
                  strcmp(get_text(r, "action"), "add") == 0 ? "No choice of candidates"
                                                            : "No protection",
                  get_integer(r, "size"));
    describe_attack_lines(r, out);
    if (has(r, "all_angles_alike") && !has(r, "unit"))
        print_line(out, "  Only more angles can show it; try --pmu.");
}

static void describe_plan(const Record *r, Printer *out) {
    const Record *table = get_table(r, "table");
    if (!has(r, "upper"))
        print_wrapped(out, 2,
                      "The search stopped before it could confirm that this plan is enough.");
    if (is_unproved(r) && !has(r, "budget"))
        print_wrapped(out, 2,
                      "No plan costs less than %g; a longer --time-limit may close the gap.",
                      get(r, "lower").real);
    if (table_length(table) == 0)
        return;
    if (wiring_caveat(r))
        print_wrapped(out, 2, "%s", wiring_caveat(r));
    if (has(table, "column"))
        print_line(out, "  Each new sensor measures one state:");
    print_table(out, table,
                has(r, "unit") ? (const char *[]){"label", "tag", "bus", "cost", NULL} : NULL);
}

static void describe_aim(const Record *r, Printer *out) {
    if (has(r, "assets"))
        describe_goal(r, out);
    else
        print(out, "cospark %" PRId64, get_integer(r, "target"));
}

static void describe_summary(const Record *r, Printer *out, bool bounded) {
    int64_t count = get_integer(r, "count");
    bool is_enough = get(r, "reaches_target").flag || !has(r, "budget");
    if (!has(r, "count")) {
        describe_aim(r, out);
        print_text(out, " is unreachable");
    } else if (count == 0 && !bounded && !has(r, "assets")) {
        print(out, "the cospark is already %" PRId64 " or more", get_integer(r, "target"));
    } else {
        print(out, "%s %" PRId64 " %s%s %s ", get_text(r, "action"), count,
              has(r, "unit") ? get_text(r, "unit") : "sensor", plural(count),
              is_enough ? "for" : "towards");
        describe_aim(r, out);
        print(out, ", cost %g", get(r, "cost").real);
    }
}

static void describe_harden(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t count = get_integer(r, "count");
    bool bounded = is_unproved(r);
    print_style(out, STRONG);
    describe_summary(r, out, bounded);
    if (has(r, "outages"))
        print_text(out, ", under any one outage");
    print_style(out, PLAIN);
    print_line(out, " (%s, %s)", model_phrase(r, (char[PHRASE_SIZE]){0}),
               bounded     ? "not proved"
               : count > 0 ? "proved optimal"
                           : "proved");
    if (get_integer(r, "outages_left_out") > 0)
        print_wrapped(out, 2, "That leaves out %" PRId64 " line%s whose loss splits an island.",
                      get_integer(r, "outages_left_out"),
                      plural(get_integer(r, "outages_left_out")));
    describe_goal_outcome(call, out);
    (has(r, "count") ? describe_plan : describe_obstacle)(r, out);
    describe_caveats(call, out);
    if (!has(r, "assumed"))
        describe_exposure_hint(call, out);
    if (call->made && !call->is_only_lent)
        describe_size(call, out);
}

const Command HARDEN_COMMAND = {
    .name = "harden",
    .group = "Analyse further",
    .summary = "The cheapest way to reach a cospark",
    .details = "It adds one-state sensors, or on a grid flow and injection meters, unless --from, "
               "--pmu or --protect says otherwise. Nothing changes without --as.",
    .example = "harden --target 3 --as hardened",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--target", ARG_INTEGER, "K", "the cospark to reach; with --budget it may be left out",
         .high = DIMENSION_LIMIT},
        OFFER_PARAMETERS, GOAL_PARAMETERS,
        AS_PARAMETER("NEW", "store the hardened pattern under this name"), MODEL_PARAMETERS),
    .run = run_harden,
    .describe = describe_harden,
};
