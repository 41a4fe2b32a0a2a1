#include <inttypes.h>
#include <string.h>

#include "analysis/observe.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/text.h"
#include "estimate/classes.h"
#include "grid/facts.h"
#include "io/table/asset_list.h"
#include "result/lists.h"
#include "result/phrases.h"
#include "result/plain.h"

static void put_islands(Call *call, const Observability *answer) {
    Result *result = &call->result;
    Value islands = growing_list(result);
    for (int32_t i = 0; i < answer->island_count; i++)
        list_append(result, islands, growing_list(result));
    for (int32_t i = 0; i < answer->member_count && !result->memory.failed; i++)
        list_append(result, list_get(islands.list, answer->members[i].island, NULL),
                    INTEGER_VALUE(answer->members[i].bus));
    put(call->record, "islands", islands);
}

static void describe_islands(const List *islands, bool generic, Printer *out) {
    int64_t shown = out->items ? MIN(islands->count, out->items) : islands->count;
    print_line(out, "  Observable islands%s (%" PRId64 "), by bus:",
               generic ? " in the exact model" : "", islands->count);
    for (int64_t i = 0; i < shown; i++) {
        print_padding(out, 4);
        print_set(out, 5, NULL, list_get(islands, i, NULL).list);
        print_newline(out);
    }
    if (shown < islands->count)
        print_line(out, "    ... and %" PRId64 " more", islands->count - shown);
}

/* `critical` has the balances and zero injections too, so these fields tell them apart. */
static void put_critical_kinds(Call *call, const Positions *critical) {
    const Pattern *p = call->pattern;
    Value lists[2] = {growing_list(&call->result), growing_list(&call->result)};
    bool has_equation = false;
    for (int32_t i = 0; i < critical->count; i++)
        has_equation |= row_is_equation(p, critical->at[i]);
    for (int32_t i = 0; has_equation && i < critical->count; i++)
        list_append(&call->result, lists[row_is_equation(p, critical->at[i])],
                    text_value(&call->result,
                               labels_get(p->labels[ROWS], critical->at[i], &(LabelBuffer){0})));
    if (!has_equation)
        return;
    put(call->record, "critical_sensor_labels", lists[false]);
    put(call->record, "critical_equation_labels", lists[true]);
}

static Status put_critical_devices(Call *call, const Question *question) {
    AUTO(positions_free) Positions leaders = {0};
    bool is_proved;
    TRY(find_critical_devices(call->ctx, call->pattern, question, &leaders, &is_proved));
    put(call->record, "critical_devices", device_list(call, call->pattern, question->by, &leaders));
    if (!is_proved)
        context_warn(call->ctx, "the search stopped early, so more devices may be critical");
    return SPC_OK;
}

static void describe_critical(const Call *call, Printer *out) {
    const Record *r = call->record;
    bool has_kinds = has(r, "critical_equation_labels");
    describe_labels(r, out, "Critical sensors",
                    has_kinds ? "critical_sensor_labels" : "critical_labels");
    if (has_kinds)
        describe_labels(r, out,
                        call->pattern->is_flowsheet ? "Balances that nothing checks"
                                                    : "Zero injections that nothing checks",
                        "critical_equation_labels");
    if (has(r, "critical_devices"))
        describe_labels(r, out, "Critical devices", "critical_devices");
}

static Status put_classes(Call *call, const Question *question, const Observability *answer) {
    AUTO(assets_free) Assets assets = {0};
    TRY(assets_read(call->ctx, call->pattern, arg_text(call, "--assets"), &assets));
    AUTO_FREE AssetClass *classes = mem_alloc((size_t)assets.states.count, sizeof *classes);
    if (!classes)
        return OUT_OF_MEMORY(call->ctx);
    TRY(classify_assets(call->ctx, call->pattern, question, answer, &assets, classes));
    Record *table = put_table(call->record, "table", (const char *[]){"label", "class", NULL});
    for (int32_t i = 0; i < assets.states.count; i++) {
        const char *name = asset_class_name(classes[i]);
        TABLE_ROW(table, asset_label(call, &assets, i), name ? STATIC_TEXT(name) : NULL_VALUE);
    }
    return SPC_OK;
}

static Status run_observe(Call *call) {
    const Pattern *p = call->pattern;
    Record *r = call->record;
    Question question;
    TRY(call_question(call, &question));
    AUTO(observability_free) Observability answer = {0};
    TRY(analyse_observe(call->ctx, p, &question, &answer));
    Bounds rank = answer.rank;
    bool is_decided = rank.lower == p->n || rank.upper < p->n;
    put_text(r, "status", certainty_name(answer.has_lists ? PROVED : BOUNDED));
    put(r, "observable", is_decided ? FLAG_VALUE(rank.lower == p->n) : NULL_VALUE);
    put(r, "rank", proved_value(rank));
    put(r, "sensors_needed", proved_value((Bounds){p->n - rank.upper, p->n - rank.lower}));
    put_integer(r, "lower", rank.lower);
    put_integer(r, "upper", rank.upper);
    put_fragility(call, answer.fragility);
    call->outlives_interrupt = !answer.has_lists;
    put_lines(r, "unobservable", "unobservable_labels", p->labels[COLUMNS], &answer.unobservable);
    put_lines(r, "critical", "critical_labels", p->labels[ROWS], &answer.critical);
    if (answer.island_count > 0)
        put_islands(call, &answer);
    put_counting(call, &question);
    put_critical_kinds(call, &answer.critical);
    if (question.by != BY_SENSOR && answer.has_lists)
        TRY(put_critical_devices(call, &question));
    hint_if_wide(call);
    return arg_given(call, "--classes") || arg_given(call, "--assets")
               ? put_classes(call, &question, &answer)
               : SPC_OK;
}

static void describe_bounds(const Call *call, Printer *out) {
    const Record *r = call->record;
    Bounds rank = {(int32_t)get_integer(r, "lower"), (int32_t)get_integer(r, "upper")};
    print_style(out, STRONG);
    print_text(out,
               rank.upper < call->pattern->n ? "not observable" : "not known to be observable");
    print_style(out, PLAIN);
    print_line(out, ": rank %s of %d (%s, not proved)", bounds_phrase(rank, (char[PHRASE_SIZE]){0}),
               call->pattern->n, model_phrase(r, (char[PHRASE_SIZE]){0}));
    print_wrapped(out, 2,
                  "The elimination ran out of time or memory, so no states or sensors are listed; "
                  "try a longer --time-limit, or --generic.");
}

static void describe_observe(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t needed = get_integer(r, "sensors_needed");
    if (is_unproved(r)) {
        describe_bounds(call, out);
        return;
    }
    print_style(out, STRONG);
    print_text(out, needed == 0 ? "observable" : "not observable");
    print_style(out, PLAIN);
    print_line(out, ": rank %" PRId64 " of %d (%s, proved)", get_integer(r, "rank"),
               call->pattern->n, model_phrase(r, (char[PHRASE_SIZE]){0}));
    if (needed > 0) {
        describe_labels(r, out, "Unobservable states", "unobservable_labels");
        print_wrapped(out, 2,
                      "%" PRId64 " new sensor%s would mend that; 'harden --target 1' says where.",
                      needed, plural(needed));
    }
    describe_critical(call, out);
    if (has(r, "islands"))
        describe_islands(get_list(r, "islands"), has(r, "upper_bound_only"), out);
    describe_caveats(call, out);
    if (!has(r, "table"))
        return;
    print_newline(out);
    print_table(out, get_table(r, "table"), NULL);
}

const Command OBSERVE_COMMAND = {
    .name = "observe",
    .group = "Analyse further",
    .summary = "Unobservable states and critical sensors",
    .details = "A sensor is critical when losing it lowers the rank, so that nothing checks it. "
               "With --by, the critical devices are listed too.",
    .example = "observe",
    .parameters =
        PARAMETERS(PATTERN_PARAMETER,
                   {"--classes", ARG_FLAG,
                    .help = "call each asset redundant, unchecked, calculated or unobservable"},
                   ASSETS_PARAMETER, MODEL_PARAMETERS),
    .run = run_observe,
    .describe = describe_observe,
};
