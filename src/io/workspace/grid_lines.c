#include "io/workspace/grid_lines.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "grid/measurement.h"
#include "grid/names.h"
#include "io/stream/escape.h"
#include "io/stream/scan.h"
#include "io/table/fact_cell.h"

/* In the order in which they must stand. */
typedef enum { REFERENCE_LINE, BUS_LINE, BRANCH_LINE, METER_LINE, NO_MORE_LINES } LineKind;

static void write_text(FILE *file, const char *key, const char *text) {
    if (!text)
        return;
    fprintf(file, "with %s ", key);
    escape_text(file, text);
    putc('\n', file);
}

static void write_bus(FILE *file, const Bus *bus) {
    char x[NUMBER_SIZE], y[NUMBER_SIZE];
    fprintf(file, "bus %" PRId64 " %d\n", bus->number, bus->type);
    if (!bus->has_injection)
        fputs("with no-injection\n", file);
    if (bus->has_place)
        fprintf(file, "with place %s %s\n", format_real(bus->x, x), format_real(bus->y, y));
    write_text(file, "name", bus->name);
}

static void write_branch(FILE *file, const Grid *g, const Branch *b) {
    char first[NUMBER_SIZE], second[NUMBER_SIZE];
    fprintf(file, "branch %" PRId64 " %" PRId64 " %s %s %d\n", g->buses[b->ends[0]].number,
            g->buses[b->ends[1]].number, format_real(b->reactance, first),
            format_real(b->tap, second), b->in_service);
    write_text(file, "name", *b->name ? b->name : NULL);
    if (b->shift != 0)
        fprintf(file, "with shift %s\n", format_real(b->shift, first));
}

/* Protection and cost stand on the meter's own line, and every later fact on one of its own. */
static bool has_own_line(int fact) {
    return fact >= 0 && fact != FACT_PROTECTED && fact != FACT_COST;
}

static void write_meter(FILE *file, const Grid *g, const Meter *meter) {
    char number[NUMBER_SIZE], name[GRID_NAME_SIZE];
    fprintf(file, "meter %s %d %s\n", meter_name(g, meter, name), meter->facts.is_protected,
            format_real(meter->facts.cost, number));
    if (meter->is_phasor)
        fputs("with phasor\n", file);
    for (Fact fact = 0; fact < FACT_COUNT; fact++) {
        FactValue value = fact_get(&meter->facts, fact);
        if (has_own_line((int)fact) && !fact_is_plain(fact, value))
            write_text(file, FACT_RULES[fact].name, fact_format(fact, value, number));
    }
}

void grid_lines_write(FILE *file, const Grid *g) {
    char first[NUMBER_SIZE];
    fprintf(file, "free-reference %d\n", g->free_reference);
    if (g->is_reactive)
        fputs("with reactive\n", file);
    if (g->base_mva > 0)
        fprintf(file, "with base %s\n", format_real(g->base_mva, first));
    for (const Bus *bus = g->buses; bus < g->buses + g->bus_count; bus++)
        write_bus(file, bus);
    for (const Branch *b = g->branches; b < g->branches + g->branch_count; b++)
        write_branch(file, g, b);
    for (int32_t i = 0; i < g->meter_count; i++)
        write_meter(file, g, &g->meters[i]);
}

/* The rest of the line, as one number for each letter: w whole, f 0 or 1, r any, c a cost. */
static bool scan_numbers(const char *at, const char *kinds, double *numbers) {
    for (; *kinds; kinds++, numbers++) {
        char word[EXCERPT_SIZE];
        at = scan_word(at, word);
        *numbers = INFINITY;
        if (*kinds == 'c' && strcmp(word, "inf") == 0)
            continue;
        if (!parse_real(word, numbers) || (*kinds == 'f' && *numbers != 0 && *numbers != 1) ||
            (*kinds == 'w' && (*numbers < 0 || *numbers >= 0x1p53 || *numbers != floor(*numbers))))
            return false;
    }
    return at_line_end(skip_blanks(at));
}

static Status refuse_numbers(Context *ctx) {
    return FAIL(ctx, "the numbers on this line are missing or out of range");
}

static Status read_reference(Context *ctx, Grid *g, const char *at) {
    double flag;
    if (!scan_numbers(at, "f", &flag))
        return refuse_numbers(ctx);
    g->free_reference = flag != 0;
    return SPC_OK;
}

static Status read_bus(Context *ctx, Grid *g, const char *at) {
    enum { NUMBER, TYPE, FIELDS };
    double v[FIELDS];
    if (!scan_numbers(at, "ww", v) || v[TYPE] < 1 || v[TYPE] > ISOLATED_BUS)
        return refuse_numbers(ctx);
    return grid_add_bus(ctx, g, (Bus){(int64_t)v[NUMBER], (int)v[TYPE], .has_injection = true});
}

static Status read_branch(Context *ctx, Grid *g, const char *at) {
    enum { FROM, TO, REACTANCE, TAP, IN_SERVICE, FIELDS };
    double v[FIELDS];
    if (!scan_numbers(at, "wwrrf", v) || !isnormal(v[REACTANCE] * v[TAP]))
        return refuse_numbers(ctx);
    int32_t from = grid_find_bus(g, (int64_t)v[FROM]), to = grid_find_bus(g, (int64_t)v[TO]);
    if (from == NONE || to == NONE)
        return FAIL(ctx, "this branch ends at an unknown bus");
    return grid_add_branch(ctx, g, (Branch){{from, to}, v[REACTANCE], v[TAP], v[IN_SERVICE] != 0});
}

static Status read_meter(Context *ctx, Grid *g, const char *at) {
    enum { IS_PROTECTED, COST, FIELDS };
    double v[FIELDS];
    char name[EXCERPT_SIZE];
    Meter meter;
    if (!scan_numbers(scan_word(at, name), "fc", v) || v[COST] < 0)
        return refuse_numbers(ctx);
    TRY(meter_parse(ctx, g, name, &meter));
    if (meter.kind == PMU)
        return FAIL(ctx, "a workspace lists the meters of a PMU one by one");
    meter.facts.is_protected = v[IS_PROTECTED] != 0;
    meter.facts.cost = v[COST];
    return grid_add_meter(ctx, g, meter);
}

static Status read_text(Context *ctx, Grid *g, const char *at, const char **text) {
    char name[LABEL_LIMIT + 2];
    if (!*unescape_line(at, name, sizeof name) || strlen(name) > LABEL_LIMIT || !utf8_valid(name))
        return FAIL(ctx, "expected a name of up to 1,000 bytes of UTF-8");
    *text = arena_text(&g->memory, name);
    return *text ? SPC_OK : OUT_OF_MEMORY(ctx);
}

static Status read_fact(Context *ctx, Grid *g, Fact fact, const char *at, Meter *meter) {
    const char *text;
    FactValue value;
    TRY(read_text(ctx, g, at, &text));
    TRY(fact_parse(ctx, fact, text, &value));
    fact_put(&meter->facts, fact, value);
    return SPC_OK;
}

static Status read_circuit_name(Context *ctx, Grid *g, const char *at, Branch *branch) {
    const char *name;
    TRY(read_text(ctx, g, at, &name));
    if (strlen(name) >= sizeof branch->name)
        return FAIL(ctx, "a circuit's name has at most %zu bytes", sizeof branch->name - 1);
    memcpy(branch->name, name, strlen(name) + 1);
    return SPC_OK;
}

/* A line that begins with "with" says more of the grid, bus, branch or meter before it. */
static Status read_detail(Context *ctx, Grid *g, LineKind stage, const char *at) {
    char key[EXCERPT_SIZE];
    double place[2];
    at = scan_word(at, key);
    Bus *bus = stage == BUS_LINE ? &g->buses[g->bus_count - 1] : NULL;
    Meter *meter = stage == METER_LINE ? &g->meters[g->meter_count - 1] : NULL;
    Branch *branch = stage == BRANCH_LINE ? &g->branches[g->branch_count - 1] : NULL;
    const char *flag = at_line_end(skip_blanks(at)) ? key : "";
    if (bus && strcmp(key, "name") == 0)
        return read_text(ctx, g, at, &bus->name);
    if (branch && strcmp(key, "name") == 0)
        return read_circuit_name(ctx, g, at, branch);
    if (meter && has_own_line(fact_named(key)))
        return read_fact(ctx, g, (Fact)fact_named(key), at, meter);
    if (bus && strcmp(key, "place") == 0 && scan_numbers(at, "rr", place)) {
        bus->has_place = true;
        bus->x = place[0];
        bus->y = place[1];
    } else if (branch && strcmp(key, "shift") == 0 && scan_numbers(at, "r", place)) {
        branch->shift = *place;
    } else if (stage == REFERENCE_LINE && strcmp(key, "base") == 0 &&
               scan_numbers(at, "r", place) && *place > 0) {
        g->base_mva = *place;
    } else if (bus && strcmp(flag, "no-injection") == 0) {
        bus->has_injection = false;
    } else if (meter && meter->kind == ANGLE && strcmp(flag, "phasor") == 0) {
        meter->is_phasor = true;
    } else if (stage == REFERENCE_LINE && strcmp(flag, "reactive") == 0) {
        g->is_reactive = true;
    } else {
        return FAIL(ctx, "'with %s' does not fit the line before it, or is not known", key);
    }
    return SPC_OK;
}

/* Branches need the buses indexed, and meters need the branches connected. */
static Status advance_to(Context *ctx, Grid *g, LineKind *stage, int kind) {
    int32_t repeated;
    if (kind < (int)*stage)
        return FAIL(ctx, "expected free-reference, bus, branch and meter lines, in that order");
    if (*stage <= BUS_LINE && kind > BUS_LINE)
        TRY(grid_index_buses(ctx, g, &repeated));
    if (*stage <= BRANCH_LINE && kind > BRANCH_LINE)
        TRY(grid_connect(ctx, g));
    *stage = (LineKind)kind;
    return SPC_OK;
}

/* *stage is the kind of the last line that was no detail. */
static Status read_line(Context *ctx, Grid *g, LineKind *stage, const char *line) {
    char word[EXCERPT_SIZE];
    const char *rest = scan_word(line, word);
    if (*word == '\0')
        return SPC_OK;
    if (strcmp(word, "with") == 0)
        return read_detail(ctx, g, *stage, rest);
    TRY(advance_to(ctx, g, stage, choice_index("free-reference|bus|branch|meter", word)));
    switch (*stage) {
    case REFERENCE_LINE: return read_reference(ctx, g, rest);
    case BUS_LINE: return read_bus(ctx, g, rest);
    case BRANCH_LINE: return read_branch(ctx, g, rest);
    default: return read_meter(ctx, g, rest);
    }
}

Status grid_lines_read(Context *ctx, const Input *input, Pattern **out) {
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_new(ctx, &g));
    LineKind stage = REFERENCE_LINE;
    int64_t line = 1;
    for (const char *at = input->data; *at; at = next_line(at)) {
        TRY(input_blame(ctx, read_line(ctx, g, &stage, at), input, line));
        line++;
    }
    TRY(input_blame(ctx, advance_to(ctx, g, &stage, NO_MORE_LINES), input, 1));
    return input_blame(ctx, grid_to_pattern(ctx, &g, out), input, 1);
}
