/* The built-in examples. They are compiled in, so that they work wherever the program is. */
#include <string.h>

#include "commands/builtin.h"
#include "commands/completion.h"
#include "core/triplets.h"
#include "result/plain.h"

/* A steam-heated mixing tank. Every state has three sensors or more, but the three states of the
 * steam loop share just four. */
static const char *const PLANT_STATES[] = {"feed", "level", "outflow", "pressure", "mix",
                                           "temp", "steam", "header",  "jacket"};

static const struct {
    const char *label, *sees;
} PLANT_SENSORS[] = {
    {"FT-101", "x........"}, {"FT-102", "x.x......"}, {"LT-103", ".x......."},
    {"LT-104", ".x.x....."}, {"WT-105", ".x..x...."}, {"PT-106", "...x....."},
    {"PT-107", "..xx....."}, {"FT-108", "..x......"}, {"AT-109", "....x...."},
    {"AT-110", "....xx..."}, {"TT-111", ".....x..."}, {"TT-112", "x....x..."},
    {"FY-113", "xxx......"}, {"TT-201", ".....xx.x"}, {"FT-202", "......xx."},
    {"PT-203", ".......xx"}, {"QT-204", "......xxx"},
};

static Status build_plant(Context *ctx, Pattern **out) {
    AUTO(triplets_free) Triplets t = {.m = COUNT_OF(PLANT_SENSORS), .n = COUNT_OF(PLANT_STATES)};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        TRY(labels_new(ctx, axis_prefix(axis), 0, &t.labels[axis]));
    for (int32_t column = 0; column < t.n; column++)
        TRY(labels_append(ctx, t.labels[COLUMNS], PLANT_STATES[column]));
    for (int32_t row = 0; row < t.m; row++) {
        TRY(labels_append(ctx, t.labels[ROWS], PLANT_SENSORS[row].label));
        for (int32_t column = 0; column < t.n; column++)
            if (PLANT_SENSORS[row].sees[column] == 'x')
                TRY(triplets_add(ctx, &t, row, column, 0, 0));
    }
    return triplets_to_pattern(ctx, &t, false, NULL, out);
}

static const struct {
    const char *name, *about;
    Status (*build)(Context *ctx, Pattern **out);
} EXAMPLES[] = {
    {"plant", "a steam-heated mixing tank, with a weak spot in its steam loop", build_plant},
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
        TRY(EXAMPLES[i].build(call->ctx, &pattern));
        call_make(call, pattern, name);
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
                   AS_PARAMETER("NEW", "the pattern's name; the example's by default")},
    .run = run_example,
    .describe = describe_example,
    .silent_in_csv = true,
};
