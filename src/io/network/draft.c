#include "io/network/draft.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

#include "core/text.h"
#include "io/network/reactances.h"

enum { LEG_DIGITS = 13 };

void draft_free(Draft *d) {
    grid_drop(&d->grid);
    free(d->buses);
    free(d->roles);
    free(d->branches);
}

void replace_no_break_spaces(Input *input) {
    char *to = input->data;
    for (const char *from = input->data; *from; to++) {
        bool is_space = from[0] == '\xc2' && from[1] == '\xa0';
        *to = (char)(is_space ? ' ' : *from);
        from += is_space ? 2 : 1;
    }
    *to = '\0';
    input->size = (size_t)(to - input->data);
}

const char *tidy_name(const char *text, size_t length, char name[BUS_NAME_SIZE]) {
    size_t used = 0, i = 0;
    for (; i < length && used < BUS_NAME_SIZE - 1; i++)
        if ((unsigned char)text[i] > ' ')
            name[used++] = text[i];
        else if (used > 0 && name[used - 1] != ' ')
            name[used++] = ' ';
    for (; i < length && used > 0 && (text[i] & 0xc0) == 0x80; i--)
        used--; /* the cut fell within a character */
    used -= used > 0 && name[used - 1] == ' ';
    name[used] = '\0';
    return used > 0 && utf8_valid(name) ? name : NULL;
}

Status draft_add_bus(Draft *d, Bus bus, DraftBus more) {
    if (!d->grid)
        TRY(grid_new(d->ctx, &d->grid));
    if (!RESERVE(d->buses, d->bus_capacity, d->grid->bus_count + 1))
        return OUT_OF_MEMORY(d->ctx);
    d->buses[d->grid->bus_count] = more;
    d->highest_number = MAX(d->highest_number, bus.number);
    TRY(grid_add_bus(d->ctx, d->grid, bus));
    return context_poll(d->ctx);
}

Status draft_index_buses(Draft *d) {
    if (!d->grid)
        return FAIL_AT_LINE(d->ctx, d->input, 0, "the network has no buses");
    int32_t repeated;
    Status status = grid_index_buses(d->ctx, d->grid, &repeated);
    TRY(input_blame(d->ctx, status, d->input, d->buses[repeated].line));
    d->roles = mem_zeroed((size_t)d->grid->bus_count, sizeof *d->roles);
    return d->roles ? SPC_OK : OUT_OF_MEMORY(d->ctx);
}

Status draft_add_branch(Draft *d, Branch branch, int64_t line) {
    if (!has_usable_reactance(&branch))
        return FAIL(d->ctx, "its reactance or ratio comes out as zero or as no finite number");
    TRY(pattern_check_size(d->ctx, d->branch_count + 1, 1, 0));
    if (!RESERVE(d->branches, d->branch_capacity, d->branch_count + 1))
        return OUT_OF_MEMORY(d->ctx);
    d->branches[d->branch_count++] = (ListedBranch){branch, line};
    return context_poll(d->ctx);
}

int32_t draft_add_star(Draft *d) {
    return d->grid->bus_count + d->star_count++;
}

void star_legs(const double between[3], double legs[3]) {
    double size = fabs(between[0]) + fabs(between[1]) + fabs(between[2]);
    for (int i = 0; i < 3; i++) {
        double leg = (between[i] + between[(i + 2) % 3] - between[(i + 1) % 3]) / 2;
        legs[i] = fabs(leg) < 4 * DBL_EPSILON * size ? 0 : round_to_digits(leg, LEG_DIGITS);
    }
}

/* One with no leg in service is isolated, and so is no island of its own. */
static Status add_stars(Draft *d) {
    Grid *g = d->grid;
    int32_t first = g->bus_count, repeated;
    BusRole *roles = mem_resize(d->roles, (size_t)first + (size_t)d->star_count, sizeof *roles);
    if (!roles)
        return OUT_OF_MEMORY(d->ctx);
    d->roles = roles;
    for (int32_t i = 0; i < d->star_count; i++) {
        roles[first + i] = (BusRole){0};
        TRY(grid_add_bus(d->ctx, g,
                         (Bus){d->highest_number + 1 + i, ISOLATED_BUS, .name = STAR_POINT}));
    }
    for (int32_t i = 0; i < d->branch_count; i++) {
        const Branch *b = &d->branches[i].branch;
        int32_t star = MAX(b->ends[0], b->ends[1]);
        if (star >= first && b->in_service && g->buses[other_end(b, star)].type != ISOLATED_BUS)
            g->buses[star].type = 1;
    }
    return d->star_count > 0 ? grid_index_buses(d->ctx, g, &repeated) : SPC_OK;
}

Status draft_finish(Draft *d, Reading *reading) {
    Grid *g = d->grid;
    if (d->branch_count == 0)
        return FAIL(d->ctx, "the network has no branches");
    TRY(add_stars(d));
    TRY(connect_listed_branches(d->ctx, d->input, d->branches, d->branch_count, g));
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        g->buses[bus].has_injection = d->roles[bus].has_load || d->roles[bus].is_source;
    if (d->device_count > 0)
        context_note(d->ctx,
                     "%s: DC lines and FACTS devices (%d) are no branches; they count as "
                     "injections at their ends",
                     d->input->name, d->device_count);
    TRY(supply_report(d->ctx, d->input->name, g, d->roles));
    reading_describe(reading, "with %d buses and %d branches", g->bus_count, g->branch_count);
    if (d->star_count > 0)
        reading_describe(reading, "%d star point%s numbered from %" PRId64, d->star_count,
                         plural(d->star_count), d->highest_number + 1);
    reading->grid = TAKE(d->grid);
    return SPC_OK;
}
