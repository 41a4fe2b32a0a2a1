#include <inttypes.h>

#include "commands/shared/builtin.h"
#include "commands/shared/bus_names.h"
#include "core/text.h"
#include "dispatch/call.h"
#include "grid/facts.h"
#include "result/plain.h"

static Status run_lines(Call *call) {
    const Pattern *p = call->pattern;
    Record *r = call->record;
    TRY(require_grid(call->ctx, p, "lines"));
    NetworkCounts counts = grid_counts(p);
    put_text(r, "name", call->name);
    put_integer(r, "buses", counts.buses);
    put_integer(r, "islands", counts.islands);
    put_integer(r, "zero_injection", counts.zero_injection);
    Record *table = put_table(
        r, "table", (const char *[]){"line", "from", "to", "reactance", "tap", "in_service", NULL});
    for (int32_t branch = 0; branch < counts.lines; branch++) {
        LineFacts line = grid_line(p, branch);
        TABLE_ROW(table, text_value(&call->result, line.name.text), INTEGER_VALUE(line.from),
                  INTEGER_VALUE(line.to), REAL_VALUE(line.reactance), REAL_VALUE(line.tap),
                  FLAG_VALUE(line.in_service));
    }
    return SPC_OK;
}

static void describe_lines(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    int64_t lines = table_length(table), islands = get_integer(r, "islands");
    print_line(out,
               "%" PRId64 " line%s between %" PRId64 " buses, in %" PRId64 " island%s; %" PRId64
               " with zero injection",
               lines, plural(lines), get_integer(r, "buses"), islands, plural(islands),
               get_integer(r, "zero_injection"));
    print_table(out, table, NULL);
    describe_bus_names(call, out);
}

const Command LINES_COMMAND = {
    .name = "lines",
    .group = "Look, type in and save",
    .summary = "The lines and transformers of a grid",
    .details = "A line is named by its ends in the file's order, as 4-7, and a second one between "
               "the same buses as 4-7/2.",
    .example = "lines",
    .parameters = PARAMETERS(PATTERN_PARAMETER),
    .run = run_lines,
    .describe = describe_lines,
};
