#include "grid/names.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"

static const char *const KIND_NAMES[] = {"flow", "inj", "angle", "zero", "pmu"};

char *append_number(char *end, int64_t number) {
    return stpcpy(end, format_integer(number, (char[NUMBER_SIZE]){0}));
}

static char *append_line(char *end, const Grid *g, int32_t branch, int32_t bus) {
    const Branch *b = &g->branches[branch];
    end = append_number(end, g->buses[bus].number);
    end = append_number(stpcpy(end, "-"), g->buses[other_end(b, bus)].number);
    return b->circuit > 1 ? append_number(stpcpy(end, "/"), b->circuit) : end;
}

const char *line_name(const Grid *g, int32_t branch, int32_t bus, char name[GRID_NAME_SIZE]) {
    append_line(name, g, branch, bus);
    return name;
}

const char *meter_name(const Grid *g, const Meter *meter, char name[GRID_NAME_SIZE]) {
    char *end = stpcpy(stpcpy(name, KIND_NAMES[meter->kind]), ":");
    end = meter->kind == FLOW ? append_line(end, g, meter->branch, meter->bus)
                              : append_number(end, g->buses[meter->bus].number);
    if (meter->copy > 0)
        append_number(stpcpy(end, "#"), meter->copy + 1);
    return name;
}

bool meter_kind_parse(const char *word, MeterKind *kind) {
    int place = choice_index("flow|inj|angle|zero|pmu|injection", word);
    *kind = place > PMU ? INJECTION : (MeterKind)MAX(place, 0);
    return place >= 0;
}

static Status require_bus(Context *ctx, const Grid *g, int64_t number, int32_t *bus) {
    *bus = grid_find_bus(g, number);
    return *bus != NONE ? SPC_OK : FAIL(ctx, "the grid has no bus %" PRId64, number);
}

Status meter_locate(Context *ctx, const Grid *g, MeterKind kind, int64_t bus, int64_t to,
                    int64_t circuit, Meter *meter) {
    *meter = meter_at(kind, NONE, NONE);
    TRY(require_bus(ctx, g, bus, &meter->bus));
    if (kind != FLOW)
        return SPC_OK;
    int32_t other;
    TRY(require_bus(ctx, g, to, &other));
    meter->branch = grid_find_branch(g, meter->bus, other, circuit);
    if (meter->branch != NONE)
        return SPC_OK;
    if (circuit == 1)
        return FAIL(ctx, "no branch joins buses %" PRId64 " and %" PRId64, bus, to);
    return FAIL(ctx, "buses %" PRId64 " and %" PRId64 " have no circuit %" PRId64, bus, to,
                circuit);
}

static bool scan_number(const char **at, int64_t *number) {
    char *end;
    bool found = is_digit(**at);
    *number = strtoll(*at, &end, 10);
    *at = end;
    return found;
}

static bool scan_number_after(const char **at, char sign, int64_t *number) {
    if (**at != sign)
        return false;
    *at += 1;
    return scan_number(at, number);
}

/* Reads "4" or, for a line, "4-7" or "4-7/2". */
static bool scan_place(const char *at, bool is_line, int64_t numbers[3]) {
    numbers[1] = 0;
    numbers[2] = 1;
    if (!scan_number(&at, &numbers[0]) || (is_line && !scan_number_after(&at, '-', &numbers[1])))
        return false;
    if (is_line && *at == '/' && !scan_number_after(&at, '/', &numbers[2]))
        return false;
    return *at == '\0';
}

Status meter_parse(Context *ctx, const Grid *g, const char *name, Meter *meter) {
    char word[16], place[GRID_NAME_SIZE];
    size_t length = strcspn(name, ":");
    const char *rest = name + length + (name[length] == ':'), *mark = strchr(rest, '#');
    snprintf(word, sizeof word, "%.*s", (int)length, name);
    snprintf(place, sizeof place, "%.*s", (int)strcspn(rest, "#"), rest);
    MeterKind kind;
    int64_t numbers[3], copy = 1;
    if (!meter_kind_parse(word, &kind) || !scan_place(place, kind == FLOW, numbers) ||
        (mark && (!parse_integer(mark + 1, &copy) || copy < 1 || copy > MOST_COPIES)))
        return FAIL(ctx,
                    "'%s' is not a meter; write flow:4-7, flow:4-7/2, inj:4 or angle:4, and #2 "
                    "after it for a second one there",
                    name);
    TRY(meter_locate(ctx, g, kind, numbers[0], numbers[1], numbers[2], meter));
    meter->copy = (int32_t)copy - 1;
    return SPC_OK;
}

Status line_parse(Context *ctx, const Grid *g, const char *name, int32_t *branch) {
    int64_t numbers[3];
    Meter meter;
    if (!scan_place(name, true, numbers))
        return FAIL(ctx, "'%s' is not a line; write 4-7, or 4-7/2 for a second circuit", name);
    TRY(meter_locate(ctx, g, FLOW, numbers[0], numbers[1], numbers[2], &meter));
    *branch = meter.branch;
    return SPC_OK;
}
