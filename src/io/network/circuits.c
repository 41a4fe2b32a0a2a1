#include "io/network/circuits.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "io/table/cell_value.h"

static const int32_t SEVERAL = -2;

/* The parallel branch that the case calls so, NONE, or SEVERAL. */
static int32_t find_named(const Grid *g, const Branch *first, const char *name) {
    int32_t bus = first->ends[0], found = NONE;
    for (int32_t k = g->branches_at.start[bus]; k < g->branches_at.start[bus + 1]; k++) {
        const Branch *branch = &g->branches[g->branches_at.index[k]];
        if (other_end(branch, bus) == first->ends[1] && strcasecmp(branch->name, name) == 0)
            found = found == NONE ? g->branches_at.index[k] : SEVERAL;
    }
    return found;
}

/* Spreadsheets write 2 as 2.0, and PSS/E puts its names in quotes. */
static const char *plain_name(const char *text, char name[TRIMMED_SIZE]) {
    int64_t number;
    text += *text == '\'';
    snprintf(name, TRIMMED_SIZE, "%.*s", (int)strcspn(text, "' "), text);
    if (strchr(name, '.') && cell_whole_number(name, &number))
        snprintf(name, TRIMMED_SIZE, "%" PRId64, number);
    return name;
}

Status circuit_choose(Context *ctx, const Grid *g, CircuitCell cell, int32_t *branch) {
    const Branch *first = &g->branches[*branch];
    char name[TRIMMED_SIZE];
    int64_t position, from = g->buses[first->ends[0]].number, to = g->buses[first->ends[1]].number;
    bool is_number = cell_whole_number(plain_name(cell.text, name), &position);
    bool has_names = *first->name != '\0', by_name = has_names && (cell.is_name || !is_number);
    if (!has_names && !is_number)
        return FAIL(ctx, "'circuit' must be a whole number, not '%s'", cell.text);
    int32_t named = has_names ? find_named(g, first, name) : NONE;
    *branch = by_name ? named : grid_find_branch(g, first->ends[0], first->ends[1], position);
    if (*branch == SEVERAL)
        return FAIL(ctx,
                    "several branches between buses %" PRId64 " and %" PRId64 " have the CKT %s; "
                    "give the position under 'circuit'",
                    from, to, name);
    if (*branch == NONE)
        return FAIL(ctx, "buses %" PRId64 " and %" PRId64 " have no circuit %s%s", from, to, name,
                    named >= 0 ? " by position; for the case's CKT, head the column 'ckt'" : "");
    if (named >= 0 && named != *branch)
        context_warn(ctx,
                     "%s:%" PRId64
                     ": circuit %s is taken as a position, which is the case's CKT %s; "
                     "if CKT %s is meant, answers may be too safe: head the column 'ckt'",
                     cell.file, cell.line, name, g->branches[*branch].name, name);
    return SPC_OK;
}
