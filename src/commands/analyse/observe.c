#include <inttypes.h>
#include <string.h>

#include "analysis/observe.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/text.h"
#include "result/lists.h"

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
    put_fragility(call, answer.fragile_at);
    call->outlives_interrupt = !answer.has_lists;
    put_lines(r, "unobservable", "unobservable_labels", p->labels[COLUMNS], &answer.unobservable);
    put_lines(r, "critical", "critical_labels", p->labels[ROWS], &answer.critical);
    if (answer.island_count > 0)
        put_islands(call, &answer);
    put_counting(call, &question);
    hint_if_wide(call);
    return SPC_OK;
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
    if (strcmp(get_text(r, "status"), "bounded") == 0) {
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
    describe_labels(r, out, "Critical sensors", "critical_labels");
    if (has(r, "islands"))
        describe_islands(get_list(r, "islands"), has(r, "upper_bound_only"), out);
    describe_caveats(call, out);
}

const Command OBSERVE_COMMAND = {
    .name = "observe",
    .group = "Analyse further",
    .summary = "Unobservable states and critical sensors",
    .details = "A sensor is critical when losing it lowers the rank, so that nothing checks it.",
    .example = "observe",
    .parameters = PARAMETERS(PATTERN_PARAMETER, MODEL_PARAMETERS),
    .run = run_observe,
    .describe = describe_observe,
};
