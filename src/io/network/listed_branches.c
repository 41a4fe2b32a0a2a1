#include "io/network/listed_branches.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "grid/names.h"
#include "io/network/reactances.h"

enum { MOST_WARNINGS = 5 };

typedef bool OddityTest(const Branch *as_listed, const Branch *built);

static double reactance_taken(const Branch *as_listed) {
    return as_listed->reactance != 0 ? as_listed->reactance : LEAST_REACTANCE;
}

bool has_usable_reactance(const Branch *as_listed) {
    return isnormal(reactance_taken(as_listed) * as_listed->tap);
}

static bool has_no_reactance(const Branch *as_listed, const Branch *built) {
    (void)built;
    return as_listed->reactance == 0;
}

static bool was_opened(const Branch *as_listed, const Branch *built) {
    return as_listed->in_service && !built->in_service;
}

static void warn_of(Context *ctx, const Input *input, const ListedBranch *listed, const Grid *g,
                    OddityTest *is_odd, const char *oddity) {
    int32_t count = 0;
    for (int32_t i = 0; i < g->branch_count; i++) {
        if (!is_odd(&listed[i].branch, &g->branches[i]))
            continue;
        count++;
        if (count > MOST_WARNINGS)
            continue;
        char name[GRID_NAME_SIZE], line[32] = "";
        if (listed[i].line > 0)
            snprintf(line, sizeof line, ":%" PRId64, listed[i].line);
        context_warn(ctx, "%s%s: branch %s %s", input->name, line,
                     line_name(g, i, g->branches[i].ends[0], name), oddity);
    }
    if (count > MOST_WARNINGS)
        context_warn(ctx, "%s: the same holds for %d more", input->name, count - MOST_WARNINGS);
}

Status connect_listed_branches(Context *ctx, const Input *input, const ListedBranch *listed,
                               int32_t count, Grid *g) {
    for (int32_t i = 0; i < count; i++) {
        Branch branch = listed[i].branch;
        branch.reactance = reactance_taken(&branch);
        TRY(grid_add_branch(ctx, g, branch));
    }
    TRY(grid_connect(ctx, g));
    reactances_restore_ratios(g);
    char no_reactance[80];
    snprintf(no_reactance, sizeof no_reactance, "has zero reactance, which is taken as %g per unit",
             LEAST_REACTANCE);
    warn_of(ctx, input, listed, g, has_no_reactance, no_reactance);
    warn_of(ctx, input, listed, g, was_opened,
            "is a loop or ends at an isolated bus, so it is out of service");
    return SPC_OK;
}
