#include <inttypes.h>

#include "analysis/attack.h"
#include "analysis/outages.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/text.h"
#include "grid/edit.h"
#include "grid/facts.h"
#include "result/lists.h"
#include "result/plain.h"

static Status put_ranking(Call *call, const Outages *outages) {
    AUTO_FREE Bounds *sizes = mem_alloc((size_t)outages->count, sizeof *sizes);
    AUTO_FREE int32_t *order = NULL;
    if (!sizes)
        return OUT_OF_MEMORY(call->ctx);
    int32_t open = 0, weaker = 0;
    for (int32_t i = 0; i < outages->count; i++) {
        sizes[i] = outages->at[i].size;
        open += bounds_certainty(sizes[i]) == BOUNDED;
        weaker += sizes[i].upper < outages->intact.size.lower;
    }
    TRY(order_weakest_first(call->ctx, sizes, outages->count, &order));
    put_integer(call->record, "total", outages->count);
    put_integer(call->record, "weaker", weaker);
    put_integer(call->record, "bounded", open);
    call->outlives_interrupt |= open > 0;
    Record *table = put_table(call->record, "table",
                              (const char *[]){"line", "cospark", "status", "lower", "upper",
                                               "blinds", "blinded_labels", NULL});
    int64_t shown = MIN(outages->count, arg_integer(call, "--top", outages->count));
    for (int32_t i = 0; i < shown; i++) {
        const Outage *outage = &outages->at[order[i]];
        Bounds size = outage->size;
        TABLE_ROW(
            table, line_value(call, call->pattern, outage->branch), proved_value(size),
            STATIC_TEXT(certainty_name(bounds_certainty(size))), size_value(size.lower),
            size_value(size.upper),
            outage->is_blinding_known ? INTEGER_VALUE(outage->blinded.count) : NULL_VALUE,
            label_list(&call->result, call->pattern->labels[COLUMNS],
                       position_list(&call->result, outage->blinded.at, outage->blinded.count)));
    }
    Value splitting = growing_list(&call->result);
    for (int32_t i = 0; i < outages->splitting.count; i++)
        list_append(&call->result, splitting,
                    line_value(call, call->pattern, outages->splitting.at[i]));
    put(call->record, "splitting", splitting);
    return SPC_OK;
}

static void put_blinding(Call *call, const Outages *outages) {
    int32_t blinding = 0, open = 0;
    for (int32_t i = 0; i < outages->count; i++) {
        blinding += outages->at[i].blinded.count > 0;
        open += !outages->at[i].is_blinding_known;
    }
    put_integer(call->record, "blinding", blinding);
    put_integer(call->record, "blinding_unknown", open);
    call->outlives_interrupt |= open > 0;
}

/* The rows of the witness are those of the grid with that line open. */
static Status put_worst(Call *call, const Question *question, const Outages *outages) {
    const Outage *weakest = weakest_outage(outages);
    if (!weakest || weakest->size.upper >= outages->intact.size.upper ||
        context_cancelled(call->ctx))
        return put_witness(call, call->pattern, question->by, &outages->intact);
    AUTO(pattern_drop) Pattern *opened = NULL;
    AUTO(attack_free) Attack attack = {0};
    TRY(grid_switch_line(call->ctx, call->pattern, weakest->branch, false, &opened));
    TRY(analyse_attack_below(call->ctx, opened, question, (Target){ANY_ATTACK},
                             weakest->size.upper + 1, &attack));
    put(call->record, "line", line_value(call, call->pattern, weakest->branch));
    return put_witness(call, opened, question->by, &attack);
}

static Status run_outages(Call *call) {
    Question question;
    AUTO(outages_free) Outages outages = {0};
    TRY(require_grid(call->ctx, call->pattern, "outages"));
    TRY(call_question(call, &question));
    TRY(analyse_outages(call->ctx, call->pattern, &question, &outages));
    Bounds least = outages.intact.size;
    for (int32_t i = 0; i < outages.count; i++)
        least = (Bounds){MIN(least.lower, outages.at[i].size.lower),
                         MIN(least.upper, outages.at[i].size.upper)};
    put_bounds(call, "cospark", least);
    put(call->record, "intact", proved_value(outages.intact.size));
    TRY(put_ranking(call, &outages));
    TRY(put_worst(call, &question, &outages));
    put_counting(call, &question);
    put_blinding(call, &outages);
    put(call->record, "intact_lower", size_value(outages.intact.size.lower));
    return SPC_OK;
}

static void describe_outages(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    int64_t total = get_integer(r, "total"), open = get_integer(r, "bounded");
    print_text(out, "Under any one outage: ");
    describe_headline(r, out, "cospark");
    if (get_integer(r, "intact") > 0)
        print_wrapped(
            out, 2, "Intact it is %" PRId64 "; %" PRId64 "%s of %" PRId64 " outage%s make it less.",
            get_integer(r, "intact"), get_integer(r, "weaker"), open > 0 ? " or more" : "", total,
            plural(total));
    if (get_integer(r, "blinding") + get_integer(r, "blinding_unknown") > 0)
        print_wrapped(out, 2, "Outages that blind more buses: %" PRId64 "%s of %" PRId64 ".",
                      get_integer(r, "blinding"),
                      get_integer(r, "blinding_unknown") > 0 ? " or more" : "", total);
    if (has(r, "line"))
        print_line(out, "  With the line %s open:", get_text(r, "line"));
    describe_attack_lines(r, out);
    if (get_list(r, "splitting")->count > 0)
        describe_labels(r, out, "Left out, as they split an island", "splitting");
    describe_caveats(call, out);
    if (table_length(table) == 0)
        return;
    print_newline(out);
    print_table(out, table,
                (const char *[]){"line", "cospark", "status",
                                 get_integer(r, "blinding") > 0 ? "blinds" : "",
                                 open > 0 ? "lower" : NULL, "upper", NULL});
}

const Command OUTAGES_COMMAND = {
    .name = "outages",
    .group = "Analyse further",
    .summary = "The cospark of a grid without each line in turn",
    .details = "The weakest come first, and the least of all comes with its attack. Lines whose "
               "loss splits an island are only listed.",
    .example = "outages --top 5",
    .parameters = PARAMETERS(PATTERN_PARAMETER,
                             {"--top", ARG_INTEGER, "K", "list only the K weakest", .high = 1e18},
                             MODEL_PARAMETERS),
    .run = run_outages,
    .describe = describe_outages,
};
