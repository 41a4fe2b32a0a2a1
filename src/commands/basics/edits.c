#include <inttypes.h>
#include <string.h>

#include "commands/shared/builtin.h"
#include "commands/shared/change_list.h"
#include "io/stream/scan.h"
#include "picture/cautions.h"

static const char *next_command(const char *at) {
    while (*at == '#')
        at = next_line(at);
    return at;
}

static Value command_value(Call *call, const char *line) {
    char text[MESSAGE_SIZE];
    snprintf(text, sizeof text, "%.*s", (int)MIN(line_end(line) - line, MESSAGE_SIZE), line);
    return text_value(&call->result, *text ? text : "(not recorded)");
}

static void put_step(Record *table, Value command, Value changes, bool is_undone) {
    TABLE_ROW(table, INTEGER_VALUE(table_length(table) + 1), command, changes,
              FLAG_VALUE(is_undone));
}

/* What came before the oldest version that undo remembers. */
static void put_origin(Call *call, Record *table, const Pattern *oldest) {
    const char *at = next_command(recipe_of(oldest));
    do {
        put_step(table, command_value(call, at), NULL_VALUE, false);
        at = next_command(next_line(at));
    } while (*at);
}

/* The last command of the recipe, if it has one that the version before lacks. */
static const char *newest_command(const Pattern *before, const Pattern *after) {
    const char *recipe = recipe_of(after), *last = "";
    size_t shared = strlen(recipe_of(before));
    bool extends = strncmp(recipe, recipe_of(before), shared) == 0;
    for (const char *at = next_command(recipe + (extends ? shared : 0)); *at;
         at = next_command(next_line(at)))
        last = at;
    return last;
}

static Status run_edits(Call *call) {
    Slot *slot;
    Slot alone = {.versions = {call->pattern}, .count = 1};
    if (call_slot(call, &slot) != SPC_OK)
        slot = &alone;
    put_text(call->record, "name", call->name);
    Record *table = put_table(call->record, "table",
                              (const char *[]){"step", "edit", "changes", "undone", NULL});
    if (!table)
        return OUT_OF_MEMORY(call->ctx);
    put_origin(call, table, slot->versions[0]);
    for (int i = 1; i < slot->count; i++) {
        const Pattern *before = slot->versions[i - 1], *after = slot->versions[i];
        Value changes;
        TRY(list_changes(call, before, after, &changes));
        put_step(table, command_value(call, newest_command(before, after)), changes,
                 i > slot->shown);
    }
    return SPC_OK;
}

static void describe_edits(const Call *call, Printer *out) {
    const Record *table = get_table(call->record, "table");
    print_line(out, "The edits of %s:", get_text(call->record, "name"));
    for (int64_t row = 0; row < table_length(table); row++) {
        Item item;
        print(out, "%3" PRId64 "  ", row + 1);
        print_wrapped(
            out, 5, "%s%s", table_cell(table, "edit", row, &item).text,
            table_cell(table, "undone", row, &item).flag ? " (undone; redo brings it back)" : "");
        Value changes = table_cell(table, "changes", row, &item);
        for (int64_t i = 0; changes.kind == IS_LIST && i < changes.list->count; i++)
            print_wrapped(out, 7, "%s", list_get(changes.list, i, &(Item){0}).text);
    }
}

const Command EDITS_COMMAND = {
    .name = "edits",
    .group = "Start here",
    .summary = "List the commands that made a pattern, and what each changed",
    .example = "edits",
    .parameters = PARAMETERS(PATTERN_PARAMETER),
    .run = run_edits,
    .describe = describe_edits,
};
