#include "io/network/common_format.h"

#include <inttypes.h>
#include <math.h>

#include "core/number.h"
#include "io/network/draft.h"
#include "io/stream/scan.h"

enum { MOST_TITLE_LINES = 10 };

typedef struct {
    const char *name;
    int first, last; /* from 1 */
} Columns;

/* A bus number may run on into the blank column after it, as those from 10000 must. */
static const Columns NUMBER = {"bus number", 1, 5}, NAME = {"name", 6, 17},
                     TYPE = {"bus type", 25, 26},
                     POWERS[] = {{"load", 41, 49},
                                 {"reactive load", 50, 59},
                                 {"generation", 60, 67},
                                 {"reactive generation", 68, 75}},
                     ENDS[] = {{"first bus", 1, 5}, {"second bus", 6, 10}},
                     REACTANCE = {"reactance", 30, 40};
/* With the blank column on each side, so that 1.025 one place too far left is not read as .025. */
static const Columns RATIO = {"turns ratio", 76, 83};
static const Columns ANGLE_SHIFT = {"phase shift", 84, 90}, BASE = {"MVA base", 32, 37};

typedef struct {
    const char *at;
    int64_t number;
} Line;

static void advance(Line *line) {
    *line = (Line){next_line(line->at), line->number + 1};
}

/* Any run of blanks, no-break spaces included, may stand before each word. */
static bool starts_with(const char *at, const char *words) {
    while (*words) {
        size_t length = strcspn(words, " ");
        at += strspn(at, " \t\xc2\xa0");
        if (strncasecmp(at, words, length) != 0)
            return false;
        at += length;
        words = skip_blanks(words + length);
    }
    return true;
}

static bool find_buses(Line *line) {
    while (line->number <= MOST_TITLE_LINES && !starts_with(line->at, "BUS DATA"))
        advance(line);
    return line->number <= MOST_TITLE_LINES;
}

Likeness common_format_detect(const Input *input) {
    Line line = {input->data, 1};
    return likely_if(find_buses(&line) &&
                     (starts_with(line.at, "BUS DATA FOLLOW") || strstr(line.at, "\n-9") != NULL));
}

/* Columns count characters, since the file had a byte for each before it was decoded. */
static const char *skip_columns(const char *at, int count) {
    for (int i = 0; i < count && !at_line_end(at); i++) {
        at++;
        while ((*at & 0xc0) == 0x80)
            at++;
    }
    return at;
}

static const char *text_in(const char *line, Columns columns, char text[BUS_NAME_SIZE]) {
    const char *start = skip_columns(line, columns.first - 1);
    const char *end = skip_columns(start, columns.last - columns.first + 1);
    return tidy_name(start, (size_t)(end - start), text);
}

/* Blank columns are 0, as in Fortran. */
static Status number_in(Context *ctx, const char *line, Columns columns, double *value) {
    char text[BUS_NAME_SIZE];
    *value = 0;
    if (text_in(line, columns, text) && !parse_real(text, value))
        return FAIL(ctx, "columns %d to %d hold '%s', where the %s is expected", columns.first,
                    columns.last, text, columns.name);
    return SPC_OK;
}

static Status bus_number_in(Context *ctx, const char *line, Columns columns, int64_t *number) {
    char text[BUS_NAME_SIZE];
    if (!text_in(line, columns, text) || !parse_integer(text, number) || *number < 0)
        return FAIL(ctx, "columns %d to %d hold '%s', where the %s is expected", columns.first,
                    columns.last - 1, text, columns.name);
    return SPC_OK;
}

static Status read_role(Context *ctx, const char *line, int type, BusRole *role) {
    double power[COUNT_OF(POWERS)];
    for (size_t i = 0; i < COUNT_OF(POWERS); i++)
        TRY(number_in(ctx, line, POWERS[i], &power[i]));
    *role = (BusRole){power[0] != 0 || power[1] != 0, type > 1 || power[2] != 0 || power[3] != 0};
    return SPC_OK;
}

static Status read_bus(Draft *d, Line line) {
    char name[BUS_NAME_SIZE];
    Bus bus = {.name = text_in(line.at, NAME, name)};
    double type;
    TRY(bus_number_in(d->ctx, line.at, NUMBER, &bus.number));
    if (at_line_end(skip_columns(line.at, TYPE.last - 1)))
        return FAIL(d->ctx, "this line ends before the bus type in column %d", TYPE.last);
    TRY(number_in(d->ctx, line.at, TYPE, &type));
    if (type < 0 || type > ISOLATED_BUS || type != floor(type))
        return FAIL(d->ctx, "the bus type %g is not 0, 1, 2 or 3", type);
    bus.type = MAX((int)type, 1);
    return draft_add_bus(d, bus, (DraftBus){.line = line.number});
}

static Status read_injection(Draft *d, Line line) {
    int64_t number;
    TRY(bus_number_in(d->ctx, line.at, NUMBER, &number));
    int32_t bus = grid_find_bus(d->grid, number);
    return read_role(d->ctx, line.at, d->grid->buses[bus].type, &d->roles[bus]);
}

static Status read_branch(Draft *d, Line line) {
    Branch branch = {.in_service = true};
    for (int end = 0; end < 2; end++) {
        int64_t number;
        TRY(bus_number_in(d->ctx, line.at, ENDS[end], &number));
        branch.ends[end] = grid_find_bus(d->grid, number);
        if (branch.ends[end] == NONE)
            return FAIL(d->ctx, "this branch ends at bus %" PRId64 ", which the bus data lack",
                        number);
    }
    if (at_line_end(skip_blanks(skip_columns(line.at, REACTANCE.first - 1))))
        return FAIL(d->ctx, "this line ends before the reactance in columns %d to %d",
                    REACTANCE.first, REACTANCE.last);
    TRY(number_in(d->ctx, line.at, REACTANCE, &branch.reactance));
    TRY(number_in(d->ctx, line.at, RATIO, &branch.tap));
    if (number_in(d->ctx, line.at, ANGLE_SHIFT, &branch.shift) != SPC_OK)
        branch.shift = 0;
    branch.tap = branch.tap != 0 ? branch.tap : 1;
    return draft_add_branch(d, branch, line.number);
}

/* From the section's heading to its last line. The heading's count of items is often wrong. */
static Status read_section(Draft *d, Line *line, const char *name, Status (*read)(Draft *, Line)) {
    for (advance(line); !starts_with(line->at, "-9"); advance(line)) {
        if (!*line->at)
            return FAIL_AT_LINE(d->ctx, d->input, line->number - 1,
                                "the %s data do not end in -999; is the file cut short?", name);
        if (!at_line_end(skip_blanks(line->at)))
            TRY(input_blame(d->ctx, read(d, *line), d->input, line->number));
    }
    return SPC_OK;
}

/* The title is the line before the buses' heading. 0 if it gives no base. */
static double base_in_title(const Input *input, int64_t heading) {
    Line title = {input->data, 1};
    double base = 0;
    while (title.number + 1 < heading)
        advance(&title);
    return number_in(&(Context){0}, title.at, BASE, &base) == SPC_OK && base > 0 ? base : 0;
}

Status common_format_read(Context *ctx, Input *input, const ReadOptions *options,
                          Reading *reading) {
    (void)options;
    replace_no_break_spaces(input);
    AUTO(draft_free) Draft draft = {ctx, input};
    Line line = {input->data, 1};
    if (!find_buses(&line))
        return FAIL_AT_LINE(ctx, input, 2, "expected BUS DATA FOLLOWS");
    Line buses = line;
    int64_t first_of_buses = line.number;
    TRY(read_section(&draft, &line, "bus", read_bus));
    TRY(draft_index_buses(&draft));
    TRY(read_section(&draft, &buses, "bus", read_injection));
    draft.grid->base_mva = base_in_title(input, first_of_buses);
    int64_t last_of_buses = line.number;
    while (*line.at && !starts_with(line.at, "BRANCH DATA"))
        advance(&line);
    if (!*line.at)
        return FAIL_AT_LINE(ctx, input, last_of_buses,
                            "no BRANCH DATA FOLLOWS after this line; is the file cut short?");
    TRY(read_section(&draft, &line, "branch", read_branch));
    reading_describe(reading, "the IEEE common data format");
    return input_blame(ctx, draft_finish(&draft, reading), input, 0);
}
