#include <inttypes.h>

#include "commands/builtin.h"
#include "commands/call.h"

typedef struct {
    const char *fewest, *most, *empty;
} DegreeKeys;

static const DegreeKeys KEYS[2] = {
    [ROWS] = {"min_row_degree", "max_row_degree", "empty_rows"},
    [COLUMNS] = {"min_column_degree", "max_column_degree", "empty_columns"}};

static void put_degrees(Record *record, const Pattern *p, Axis axis) {
    const Adjacency *lines = axis == ROWS ? &p->by_row : &p->by_column;
    int32_t fewest = p->nnz, most = 0, empty = 0;
    for (int32_t line = 0; line < pattern_count(p, axis); line++) {
        fewest = MIN(fewest, degree(lines, line));
        most = MAX(most, degree(lines, line));
        empty += degree(lines, line) == 0;
    }
    put_integer(record, KEYS[axis].fewest, fewest);
    put_integer(record, KEYS[axis].most, most);
    put_integer(record, KEYS[axis].empty, empty);
}

static Status run_info(Call *call) {
    const Pattern *p = call->pattern;
    put_size(call->record, call->name, p);
    put_text(call->record, "field", field_name(p->field));
    put(call->record, "density", REAL_VALUE(p->nnz ? p->nnz / ((double)p->m * p->n) : 0));
    put_degrees(call->record, p, ROWS);
    put_degrees(call->record, p, COLUMNS);
    put_integer(call->record, "protected", pattern_protected_count(p));
    return SPC_OK;
}

static void describe_degrees(const Record *r, Printer *out, Axis axis) {
    print(out, "  %-17s %" PRId64 " to %" PRId64,
          axis == ROWS ? "states a sensor" : "sensors a state", get_integer(r, KEYS[axis].fewest),
          get_integer(r, KEYS[axis].most));
    if (get_integer(r, KEYS[axis].empty) > 0)
        print(out, " (%" PRId64 " with none)", get_integer(r, KEYS[axis].empty));
    print_newline(out);
}

static void describe_info(const Call *call, Printer *out) {
    const Record *r = call->record;
    describe_size(call, out);
    print_line(out, "  %-17s %s", "values", call->pattern->value ? get_text(r, "field") : "none");
    print_line(out, "  %-17s %.3g", "density", get(r, "density").real);
    describe_degrees(r, out, ROWS);
    describe_degrees(r, out, COLUMNS);
    if (get_integer(r, "protected") > 0)
        print_line(out, "  %-17s %" PRId64, "protected sensors", get_integer(r, "protected"));
}

const Command INFO_COMMAND = {
    .name = "info",
    .group = "Look and edit",
    .summary = "Give a pattern's size and shape",
    .example = "info",
    .parameters = {PATTERN_PARAMETER},
    .run = run_info,
    .describe = describe_info,
};
