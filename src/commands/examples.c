#include "commands/examples.h"

#include <string.h>

#include "commands/builtin.h"
#include "commands/completion.h"
#include "result/plain.h"

MeterOptions meter_options(const Call *call) {
    return (MeterOptions){arg_text(call, "--meters"), arg_given(call, "--free-reference")};
}

void complete_meters(Completion *completion) {
    complete_choices(completion, "all|none");
}

static const struct {
    const char *name, *about;
    Status (*build)(Context *ctx, const MeterOptions *meters, Pattern **out);
} EXAMPLES[] = {
    {"plant", "a steam-heated mixing tank, with a weak spot in its steam loop", build_plant},
    {"ieee14", "the IEEE 14-bus grid (R. D. Christie; PGLib-OPF, CC BY 4.0)", build_ieee14},
};

static Status run_example(Call *call) {
    const char *name = arg_text(call, "NAME");
    Record *table =
        name ? NULL : put_table(call->record, "table", (const char *[]){"name", "about", NULL});
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++) {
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
    for (size_t i = 0; i < COUNT_OF(EXAMPLES); i++)
        complete_with(completion, EXAMPLES[i].name);
}

const Command EXAMPLE_COMMAND = {
    .name = "example",
    .group = "Get a pattern",
    .summary = "Load a built-in example, or list them",
    .example = "example plant",
    .parameters = {{"NAME", ARG_TEXT, .help = "the example", .complete = complete_example},
                   AS_PARAMETER("NEW", "the pattern's name; the example's by default"),
                   METER_PARAMETERS},
    .run = run_example,
    .describe = describe_example,
    .silent_in_csv = true,
};
