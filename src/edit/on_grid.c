#include "edit/on_grid.h"

#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "edit/selection.h"
#include "grid/edit.h"
#include "grid/names.h"
#include "grid/wildcards.h"

static Status add_named(const Edit *edit, const char *name, MeterList *meters) {
    const Grid *grid = edit->pattern->grid;
    Meter meter;
    if (is_wildcard(name))
        return meters_matching(edit->ctx, grid, name, meters);
    TRY(meter_parse(edit->ctx, grid, name, &meter));
    if (!grid_meter_is_live(grid, &meter))
        return FAIL(edit->ctx, "%s is on an open line or an isolated bus", name);
    if (!grid_can_meter(grid, &meter))
        return FAIL(edit->ctx, "%s is at a star point, where no meter can stand", name);
    return meter_list_add(edit->ctx, meters, meter);
}

static Status add_pmu_at(const Edit *edit, const char *name, MeterList *meters) {
    const char *bus =
        strncmp(name, "bus:", 4) == 0 || strncmp(name, "pmu:", 4) == 0 ? name + 4 : name;
    char pmu[GRID_NAME_SIZE];
    if (!is_wildcard(bus) && !parse_integer(bus, &(int64_t){0}))
        return FAIL(edit->ctx, "'%s' is not a bus; write its number, as in 2,6,9", name);
    snprintf(pmu, sizeof pmu, "pmu:%s", bus);
    return add_named(edit, pmu, meters);
}

static Status add_listed(const Edit *edit, bool are_pmus, Pattern **out) {
    AUTO_FREE char *list = mem_text(edit->operands[0]);
    AUTO(meter_list_free) MeterList meters = {0};
    if (!list)
        return OUT_OF_MEMORY(edit->ctx);
    for (char *rest = list; rest;)
        TRY((are_pmus ? add_pmu_at : add_named)(edit, strsep(&rest, ","), &meters));
    return grid_with_meters(edit->ctx, edit->pattern, meters.at, meters.count, AS_NUMBERED, out);
}

Status meters_add(const Edit *edit, Pattern **out) {
    return add_listed(edit, false, out);
}

Status pmus_add(const Edit *edit, Pattern **out) {
    return add_listed(edit, true, out);
}

Status meters_remove(const Edit *edit, Pattern **out) {
    AUTO(positions_free) Positions rows = {0};
    TRY(select_list(edit->ctx, edit->pattern, ROWS, edit->operands[0], &rows));
    return grid_without_rows(edit->ctx, edit->pattern, &rows, out);
}

Status meter_rename(const Edit *edit, Pattern **out) {
    int32_t row;
    const char *tag = edit->operands[1];
    TRY(select_one(edit->ctx, edit->pattern, ROWS, edit->operands[0], &row));
    if (labels_find(edit->pattern->labels[ROWS], tag) != NONE)
        return FAIL(edit->ctx, "'%s' is the label of a meter, and cannot be a tag", tag);
    return rows_with_fact(edit->ctx, edit->pattern, &(Positions){&row, 1}, FACT_TAG,
                          (FactValue){.text = tag}, out);
}

static Status switch_line(const Edit *edit, bool in_service, Pattern **out) {
    int32_t branch, before = edit->pattern->grid->island_count;
    TRY(line_parse(edit->ctx, edit->pattern->grid, edit->operands[0], &branch));
    TRY(grid_switch_line(edit->ctx, edit->pattern, branch, in_service, out));
    if ((*out)->grid->island_count > before)
        context_warn(edit->ctx,
                     "that splits the grid into %d islands, each with a reference of its own; "
                     "a reference is no state, so the cospark can rise with no gain in safety",
                     (*out)->grid->island_count);
    return SPC_OK;
}

Status line_open(const Edit *edit, Pattern **out) {
    return switch_line(edit, false, out);
}

Status line_close(const Edit *edit, Pattern **out) {
    return switch_line(edit, true, out);
}
