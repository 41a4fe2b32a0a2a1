#include "shell/history_command.h"

#include <inttypes.h>

#include "dispatch/call.h"
#include "shell/history.h"

enum { USUAL_COUNT = 20 };

static Status run_history(Call *call) {
    int count = history_count();
    int first = count - (int)MIN(arg_integer(call, "COUNT", USUAL_COUNT), count);
    Record *table = put_table(call->record, "table", (const char *[]){"number", "typed", NULL});
    for (int place = first; place < count; place++)
        TABLE_ROW(table, INTEGER_VALUE(place + 1), text_value(&call->result, history_line(place)));
    return SPC_OK;
}

static void describe_history(const Call *call, Printer *out) {
    const Record *table = get_table(call->record, "table");
    print_line(out, "The last lines typed ('edits' lists the changes to a pattern):");
    for (int64_t row = 0; row < table_length(table); row++) {
        Item item;
        print(out, "%5" PRId64 "  ", table_cell(table, "number", row, &item).integer);
        print_text(out, table_cell(table, "typed", row, &item).text);
        print_newline(out);
    }
}

const Command HISTORY_COMMAND = {
    .name = "history",
    .group = "Shell",
    .summary = "List the last lines that were typed",
    .details = "At the prompt, those of earlier shells count too; Up and Ctrl-R bring one back.",
    .example = "history 5",
    .parameters = PARAMETERS(
        {"COUNT", ARG_INTEGER, .help = "how many; 20 by default", .low = 1, .high = 1e9}),
    .run = run_history,
    .describe = describe_history,
};
