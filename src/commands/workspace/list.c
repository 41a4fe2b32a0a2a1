#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "grid/facts.h"
#include "result/plain.h"

static Status run_list(Call *call) {
    const Workspace *workspace = &call->session->workspace;
    Record *table = put_table(call->record, "table",
                              (const char *[]){"name", "m", "n", "nnz", "kind", "current", NULL});
    for (size_t i = 0; i < workspace->count; i++) {
        const Slot *slot = workspace->slots[i];
        const Pattern *p = slot_pattern(slot);
        TABLE_ROW(table, text_value(&call->result, slot->name), INTEGER_VALUE(p->m),
                  INTEGER_VALUE(p->n), INTEGER_VALUE(p->nnz), STATIC_TEXT(pattern_kind(p)),
                  FLAG_VALUE(slot == workspace->current));
    }
    return SPC_OK;
}

static void describe_list(const Call *call, Printer *out) {
    const Record *table = get_table(call->record, "table");
    if (table_length(table) == 0)
        print_line(out, "No patterns yet. Try 'load FILE', 'example plant' or 'random 20 5'.");
    else
        print_table(out, table, NULL);
}

const Command LIST_COMMAND = {
    .name = "list",
    .group = "Workspace",
    .summary = "List the patterns",
    .example = "list",
    .parameters = NO_PARAMETERS,
    .run = run_list,
    .describe = describe_list,
};
