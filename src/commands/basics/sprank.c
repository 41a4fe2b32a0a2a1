#include <inttypes.h>

#include "commands/shared/builtin.h"
#include "core/edit.h"
#include "dispatch/call.h"
#include "dynamic/system.h"
#include "edit/selection.h"
#include "generic/matching/matching.h"
#include "result/lists.h"

static Value pair_item(const List *list, int64_t i, Item *storage) {
    storage->list = positions_view((const int32_t *)list->data + 2 * i, 2);
    return (Value){.kind = IS_LIST, .list = &storage->list};
}

static void put_matching(Call *call, const Matching *matching) {
    int32_t *pairs = ARENA_ARRAY(&call->result.memory, int32_t, 2 * matching->size);
    for (int32_t row = 0, next = 0; pairs && row < call->pattern->m; row++)
        if (matching->column_of[row] != NONE) {
            pairs[next++] = row;
            pairs[next++] = matching->column_of[row];
        }
    List list = {.count = matching->size, .get = pair_item, .data = pairs};
    put(call->record, "matching", computed_list(&call->result, list));
}

/* The matching keeps the pattern's own row numbers. */
static Status match_chosen_rows(Call *call, Matching *matching) {
    const Pattern *p = call->pattern;
    AUTO(positions_free) Positions rows = {0};
    AUTO(changes_free) Changes others = {0};
    AUTO(pattern_drop) Pattern *part = NULL;
    TRY(select_list(call->ctx, p, ROWS, arg_text(call, "--rows"), &rows));
    AUTO_FREE bool *is_chosen = positions_to_marks(&rows, p->m, true);
    if (!is_chosen)
        return OUT_OF_MEMORY(call->ctx);
    for (int32_t row = 0; row < p->m; row++)
        for (int32_t k = p->by_row.start[row]; !is_chosen[row] && k < p->by_row.start[row + 1]; k++)
            TRY(changes_add(call->ctx, &others,
                            (Change){row, p->by_row.index[k], .present = false}));
    TRY(edit_entries(call->ctx, p, &others, (Labels *[2]){NULL, NULL}, &part));
    put_lines(call->record, "rows", "row_labels", p->labels[ROWS], &rows);
    return matching_find(call->ctx, part, matching);
}

static Status run_sprank(Call *call) {
    AUTO(matching_free) Matching matching = {0};
    TRY(refuse_dynamics(call->ctx, call->pattern, "sprank"));
    put_text(call->record, "name", call->name);
    put_text(call->record, "model", "generic");
    TRY(arg_given(call, "--rows") ? match_chosen_rows(call, &matching)
                                  : matching_find(call->ctx, call->pattern, &matching));
    put_integer(call->record, "sprank", matching.size);
    put_integer(call->record, "n", call->pattern->n);
    if (arg_given(call, "--matching"))
        put_matching(call, &matching);
    return SPC_OK;
}

static void describe_sprank(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t sprank = get_integer(r, "sprank"), n = get_integer(r, "n");
    print_style(out, STRONG);
    print(out, "sprank %" PRId64, sprank);
    print_style(out, PLAIN);
    print(out, " of %" PRId64, n);
    if (has(r, "rows")) {
        print_text(out, " on the rows ");
        print_set(out, 2, call->pattern->labels[ROWS], get_list(r, "rows"));
    } else {
        print_text(out, sprank == n ? ": every state is observable for generic values"
                                    : ": some states are unobservable, whatever the values");
    }
    print_newline(out);
    const List *pairs = get_list(r, "matching");
    for (int64_t i = 0; i < pairs->count && !context_cancelled(out->ctx); i++) {
        const int32_t *pair = (const int32_t *)pairs->data + 2 * i;
        LabelBuffer row, column;
        print_line(out, "  %s -> %s", labels_get(call->pattern->labels[ROWS], pair[ROWS], &row),
                   labels_get(call->pattern->labels[COLUMNS], pair[COLUMNS], &column));
    }
}

const Command SPRANK_COMMAND = {
    .name = "sprank",
    .group = "Start here",
    .summary = "The structural rank",
    .details = "It is the size of a maximum matching of sensors to states, and the rank for "
               "almost all values.",
    .example = "sprank --matching",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--rows", ARG_ROWS, "ROWS", .help = "of these rows alone, as in a step of explain"},
        {"--matching", ARG_FLAG, .help = "list the matched pairs"}),
    .run = run_sprank,
    .describe = describe_sprank,
};
