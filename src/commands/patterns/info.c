#include <inttypes.h>

#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "dynamic/system.h"
#include "grid/facts.h"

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

static void put_grid(Call *call, const GridFacts *grid) {
    Result *result = &call->result;
    Value references = growing_list(result), open = growing_list(result);
    for (int32_t i = 0; i < grid->reference_count; i++)
        list_append(result, references, INTEGER_VALUE(grid->references[i]));
    for (int32_t i = 0; i < grid->open_count; i++)
        list_append(result, open, text_value(result, grid->open_lines[i].text));
    put_integer(call->record, "buses", grid->buses);
    put_integer(call->record, "branches", grid->branches);
    put(call->record, "references", references);
    put(call->record, "open_lines", open);
    put_integer(call->record, "meters_set_aside", grid->meters_set_aside);
}

static void describe_grid(const Record *r, Printer *out) {
    print_line(out, "  %-17s %" PRId64 " buses, %" PRId64 " branches", "grid",
               get_integer(r, "buses"), get_integer(r, "branches"));
    print(out, "  %-17s ", "reference buses");
    print_list(out, 20, get_list(r, "references"));
    print(out, "  %-17s ", "open lines");
    print_list(out, 20, get_list(r, "open_lines"));
    if (get_integer(r, "meters_set_aside") > 0)
        print_line(out, "  %-17s %" PRId64, "meters set aside", get_integer(r, "meters_set_aside"));
}

static Status run_info(Call *call) {
    const Pattern *p = call->pattern;
    put_size(call->record, call->name, p);
    put_text(call->record, "field", field_name(p->field));
    put(call->record, "density", REAL_VALUE(p->nnz ? p->nnz / ((double)p->m * p->n) : 0));
    put_degrees(call->record, p, ROWS);
    put_degrees(call->record, p, COLUMNS);
    put_integer(call->record, "protected", pattern_protected_count(p));
    if (pattern_has(p, FACT_DEVICE))
        put_integer(call->record, "devices", naming_count(pattern_devices(p)));
    if (p->dynamics) {
        put(call->record, "dynamic", FLAG_VALUE(true));
        put_integer(call->record, "dynamics_nnz", p->dynamics->a->nnz);
        put_text(call->record, "time", time_base_name(p->dynamics->time));
    }
    AUTO(grid_facts_free) GridFacts grid = {0};
    TRY(grid_facts(call->ctx, p, &grid));
    if (grid.buses > 0)
        put_grid(call, &grid);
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
    if (has(r, "devices"))
        print_line(out, "  %-17s %" PRId64, "devices", get_integer(r, "devices"));
    if (has(r, "dynamic"))
        print_line(out, "  %-17s %" PRId64 " entries in A, %s", "dynamics",
                   get_integer(r, "dynamics_nnz"),
                   has(r, "time") ? get_text(r, "time") : "continuous or sampled");
    if (has(r, "buses"))
        describe_grid(r, out);
}

const Command INFO_COMMAND = {
    .name = "info",
    .group = "Look, type in and save",
    .summary = "Give a pattern's size and shape",
    .example = "info",
    .parameters = PARAMETERS(PATTERN_PARAMETER),
    .run = run_info,
    .describe = describe_info,
};
