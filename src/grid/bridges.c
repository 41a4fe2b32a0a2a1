#include "grid/bridges.h"

/* A depth-first search. The arrays are by bus. */
typedef struct {
    const Grid *grid;
    int32_t *order;  /* of the first visit, or NONE */
    int32_t *lowest; /* the earliest bus that the subtree reaches by another branch */
    int32_t *via;    /* the branch from the parent */
    int32_t *next;   /* the place among its branches */
    int32_t visited;
} BridgeWalk;

static void enter(BridgeWalk *w, int32_t bus, int32_t via) {
    w->order[bus] = w->lowest[bus] = w->visited++;
    w->via[bus] = via;
    w->next[bus] = w->grid->branches_at.start[bus];
}

/* Follows the bus's next branch, and returns where the walk then stands. */
static int32_t advance(BridgeWalk *w, int32_t bus) {
    int32_t branch = w->grid->branches_at.index[w->next[bus]++];
    int32_t other = other_end(&w->grid->branches[branch], bus);
    if (!w->grid->branches[branch].in_service || branch == w->via[bus])
        return bus;
    if (w->order[other] != NONE) {
        w->lowest[bus] = MIN(w->lowest[bus], w->order[other]);
        return bus;
    }
    enter(w, other, branch);
    return other;
}

static int32_t retreat(BridgeWalk *w, int32_t bus, bool *splits) {
    if (w->via[bus] == NONE)
        return NONE;
    int32_t parent = other_end(&w->grid->branches[w->via[bus]], bus);
    splits[w->via[bus]] = w->lowest[bus] > w->order[parent];
    w->lowest[parent] = MIN(w->lowest[parent], w->lowest[bus]);
    return parent;
}

Status grid_find_bridges(Context *ctx, const Grid *g, bool **splits) {
    AUTO(arena_free) Arena scratch = {0};
    BridgeWalk w = {
        g, arena_filled(&scratch, g->bus_count, NONE), ARENA_ARRAY(&scratch, int32_t, g->bus_count),
        ARENA_ARRAY(&scratch, int32_t, g->bus_count), ARENA_ARRAY(&scratch, int32_t, g->bus_count)};
    *splits = mem_zeroed((size_t)g->branch_count, sizeof **splits);
    if (scratch.failed || !*splits)
        return OUT_OF_MEMORY(ctx);
    for (int32_t root = 0; root < g->bus_count; root++) {
        if (w.order[root] != NONE)
            continue;
        enter(&w, root, NONE);
        for (int32_t bus = root; bus != NONE;)
            bus = w.next[bus] < g->branches_at.start[bus + 1] ? advance(&w, bus)
                                                              : retreat(&w, bus, *splits);
    }
    return SPC_OK;
}
