/* The requirement is intersecting supermodular, so a greedy choice is optimal: take the states from
 * dearest to cheapest, and give each just what its index lacks among the states taken so far. A
 * state with a sensor of its own never makes a later one weaker, so it leaves the pattern. */
#include "generic/harden.h"

#include "generic/augmenter.h"

typedef struct {
    double cost;
    int32_t column;
} Priced;

static int dearest_first(const void *a, const void *b) {
    const Priced *left = a, *right = b;
    if (left->cost != right->cost)
        return left->cost < right->cost ? 1 : -1;
    return left->column - right->column;
}

static Status take_state(Context *ctx, Augmenter *a, int32_t v, int32_t target, int32_t *lack) {
    int32_t held = augmenter_grow(a, v, target);
    lack[v] = MAX(target - held, 0);
    if (lack[v] > 0)
        augmenter_retire(a, v);
    else
        augmenter_settle(a, v);
    return context_poll(ctx);
}

Status generic_harden(Context *ctx, const Pattern *p, int32_t target, const double *costs,
                      Positions *states) {
    AUTO(arena_free) Arena scratch = {0};
    AUTO(augmenter_free) Augmenter a = {0};
    Priced *order = ARENA_ARRAY(&scratch, Priced, p->n);
    int32_t *lack = ARENA_ARRAY(&scratch, int32_t, p->n);
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    TRY(augmenter_init(ctx, &a, p, NULL));
    for (int32_t column = 0; column < p->n; column++)
        order[column] = (Priced){costs ? costs[column] : 1, column};
    if (costs)
        qsort(order, (size_t)p->n, sizeof *order, dearest_first);
    int64_t total = 0;
    for (int32_t i = 0; i < p->n; i++) {
        if (i % 1024 == 0)
            TRY(context_progress(ctx, "hardening", i, p->n));
        TRY(take_state(ctx, &a, order[i].column, target, lack));
        total += lack[order[i].column];
    }
    TRY(pattern_check_size(ctx, p->m + total, p->n, p->nnz + total));
    for (int32_t column = 0; column < p->n; column++)
        for (int32_t i = 0; i < lack[column]; i++)
            TRY(positions_add(ctx, states, column));
    return SPC_OK;
}
