/* The requirement is intersecting supermodular, so a greedy choice is optimal: take the states from
 * dearest to cheapest, and give each just what its index lacks among the states taken so far. A
 * state with a sensor of its own never makes a later one weaker, so it leaves the pattern. */
#include "generic/harden.h"

#include "generic/bulk.h"

enum { MANY_STATES = 4096 };

typedef struct {
    const Sweeper *sweeper;
    const double *costs; /* by original column; NULL means all alike */
} StatePrices;

static double price(const StatePrices *prices, int32_t column) {
    return prices->costs ? prices->costs[local_original(&prices->sweeper->local, COLUMNS, column)]
                         : 1;
}

static int dearest_first(const void *a, const void *b, void *prices) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    if (price(prices, left) != price(prices, right))
        return price(prices, left) < price(prices, right) ? 1 : -1;
    return left - right;
}

/* A state that is strong enough in the whole pattern is in no weak set, and can be left out. */
static Status list_weak_states(Sweeper *s, int32_t target, const double *costs, int32_t *order,
                               int32_t *count) {
    StatePrices prices = {s, costs};
    bool all_alike = true;
    TRY(sweeper_prepare(s));
    TRY(bulk_dismiss_thoroughly(s, target));
    for (int32_t column = 0; column < s->pattern->n; column++) {
        if (s->matching.row_of[column] != NONE && s->augmenter.held[column] == NONE)
            continue;
        order[(*count)++] = column;
        all_alike &= price(&prices, column) == price(&prices, order[0]);
    }
    /* Among equal costs any order is optimal. A random one completes a tight part only at the end,
     * so that few searches have to cross it. */
    if (!all_alike)
        qsort_r(order, (size_t)*count, sizeof *order, dearest_first, &prices);
    else if (!s->local.is_local && *count > MANY_STATES)
        rng_shuffle(&(Rng){ANALYSIS_SEED}, order, *count);
    return SPC_OK;
}

static bool has_own_sensor(const Pattern *p, int32_t v) {
    for (int32_t k = p->by_column.start[v]; k < p->by_column.start[v + 1]; k++)
        if (degree(&p->by_row, p->by_column.index[k]) == 1)
            return true;
    return false;
}

/* Returns what the state lacks. */
static int32_t take_state(Augmenter *a, int32_t v, int32_t target) {
    int32_t lack = target - augmenter_grow(a, v, target);
    if (lack > 0 || has_own_sensor(a->pattern, v))
        augmenter_retire(a, v);
    else
        augmenter_settle(a, v);
    return MAX(lack, 0);
}

Status generic_harden(Context *ctx, const Pattern *p, int32_t target, const double *costs,
                      Positions *states) {
    AUTO(arena_free) Arena scratch = {0};
    AUTO(sweeper_free) Sweeper s = {0};
    int32_t *order = ARENA_ARRAY(&scratch, int32_t, p->n);
    int32_t *lack = ARENA_ZEROED(&scratch, int32_t, p->n), count = 0;
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    TRY(sweeper_match(ctx, &s, p));
    TRY(list_weak_states(&s, target, costs, order, &count));
    augmenter_free(&s.augmenter);
    TRY(augmenter_init(ctx, &s.augmenter, s.pattern, NULL));
    s.augmenter.skips_closure = true;
    int64_t total = 0;
    for (int32_t i = 0; i < count; i++) {
        if (i % 4096 == 0 || context_cancelled(ctx))
            TRY(context_progress(ctx, "hardening", i, count));
        int32_t state = local_original(&s.local, COLUMNS, order[i]);
        lack[state] = take_state(&s.augmenter, order[i], target);
        total += lack[state];
    }
    TRY(pattern_check_size(ctx, p->m + total, p->n, p->nnz + total));
    for (int32_t column = 0; column < p->n; column++)
        for (int32_t i = 0; i < lack[column]; i++)
            TRY(positions_add(ctx, states, column));
    return SPC_OK;
}
