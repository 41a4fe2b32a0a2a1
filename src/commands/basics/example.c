#include <string.h>

#include "commands/shared/builtin.h"
#include "commands/shared/meter_options.h"
#include "io/examples/examples.h"
#include "result/plain.h"

static Status run_example(Call *call) {
    const char *name = arg_text(call, "NAME");
    Record *table =
        name ? NULL : put_table(call->record, "table", (const char *[]){"name", "about", NULL});
    for (size_t i = 0; EXAMPLES[i].name; i++) {
        TABLE_ROW(table, STATIC_TEXT(EXAMPLES[i].name), STATIC_TEXT(EXAMPLES[i].about));
        if (!name || strcmp(name, EXAMPLES[i].name) != 0)
            continue;
        Pattern *pattern;
        MeterOptions meters = meter_options(call);
        TRY(EXAMPLES[i].build(call->ctx, &meters, &pattern));
        call_make(call, pattern, name);
        call->made_is_saved = true;
        return SPC_OK;
    }
    return name ? FAIL(call->ctx, "no example is named '%s'; 'example' lists them", name) : SPC_OK;
}

static void describe_example(const Call *call, Printer *out) {
    if (has(call->record, "table"))
        print_record(out, call->record);
    else
        describe_size(call, out);
}

static void complete_example(Completion *completion) {
    for (size_t i = 0; EXAMPLES[i].name; i++)
        complete_with(completion, EXAMPLES[i].name);
}

const Command EXAMPLE_COMMAND = {
    .name = "example",
    .group = "Start here",
    .summary = "Load a built-in example, or list them",
    .example = "example plant",
    .parameters = PARAMETERS(
        {"NAME", ARG_TEXT, .help = "the example", .complete = complete_example},
        AS_PARAMETER("NEW", "the pattern's name; the example's by default"), METER_PARAMETERS),
    .run = run_example,
    .describe = describe_example,
    .silent_in_csv = true,
};
