#include "generic/lane.h"

#include "core/parallel.h"
#include "generic/bulk.h"
#include "generic/matching/backward.h"

enum { LARGE_FAILURE = 64, MOST_DOUBLINGS = 20, TURNS_A_REPORT = 4096, CHUNK = 4096 };

void lane_free(Lane *lane) {
    positions_free(&lane->share);
    positions_free(&lane->lowered);
    weak_set_free(&lane->weak);
    sweeper_free(&lane->sweeper);
}

static int32_t bound_of(const Lane *lane, int32_t column) {
    return __atomic_load_n(&lane->index[column], __ATOMIC_RELAXED);
}

static Status lower_bound_of(Lane *lane, int32_t column, int32_t size) {
    for (int32_t old = bound_of(lane, column); size < old;)
        if (__atomic_compare_exchange_n(&lane->index[column], &old, size, false, __ATOMIC_RELAXED,
                                        __ATOMIC_RELAXED)) {
            lane->open -= old == lane->level;
            return positions_add(lane->sweeper.ctx, &lane->lowered, column);
        }
    return SPC_OK;
}

static Status bound_weak_set(Lane *lane) {
    const Sweeper *s = &lane->sweeper;
    if (!lane->weak.inside)
        TRY(weak_set_init(s->ctx, &lane->weak, s->pattern));
    TRY(weak_set_find(s->ctx, &lane->weak, &s->augmenter, lane->index));
    const Positions *lists[] = {&lane->weak.members, &lane->weak.neighbours};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (int32_t k = 0; k < lists[i]->count; k++)
            TRY(lower_bound_of(lane, lists[i]->at[k],
                               weak_set_bound(&lane->weak, s->pattern, lists[i]->at[k])));
    return SPC_OK;
}

/* The columns that cannot reach a free row form the largest set of this size, and any other column
 * joins it for its further rows. Without this, each link of a chain of tight sets would search
 * through all that it hangs on. */
static Status bound_largest_set(Lane *lane, int32_t size) {
    Context *ctx = lane->sweeper.ctx;
    Augmenter *a = &lane->sweeper.augmenter;
    int32_t n = a->pattern->n, lowered = lane->lowered.count;
    AUTO_FREE int32_t *bounds = mem_alloc((size_t)n, sizeof *bounds);
    if (!bounds)
        return OUT_OF_MEMORY(ctx);
    lane->failed_steps = 0;
    augmenter_mark_free_side(a);
#pragma omp parallel for schedule(dynamic, CHUNK) num_threads(threads_for(ctx, n))
    for (int32_t column = 0; column < n; column++) {
        bool may_fall = a->held[column] != NONE && bound_of(lane, column) > size;
        int32_t further = may_fall ? backward_count_marked(a, column) : 0;
        bounds[column] = may_fall ? size - 1 + MAX(further, 1) : NO_ATTACK;
    }
    for (int32_t column = 0; column < n; column++)
        TRY(lower_bound_of(lane, column, bounds[column]));
    bool was_idle = lane->lowered.count - lowered < LARGE_FAILURE;
    lane->idle_passes = was_idle ? MIN(lane->idle_passes + 1, MOST_DOUBLINGS) : 0;
    return SPC_OK;
}

/* Shares what a failed search has found with the columns that it reached, and beyond. */
static Status learn_from_failure(Lane *lane, int32_t size) {
    const Augmenter *a = &lane->sweeper.augmenter;
    int32_t n = a->pattern->n;
    bool is_large = context_is_large(lane->sweeper.ctx, a->step_count, LARGE_FAILURE);
    /* The largest set costs a pass over the pattern, so it waits for costly failures. */
    lane->failed_steps += is_large ? a->step_count : 0;
    if (lane->failed_steps > (int64_t)n / 8 << lane->idle_passes)
        return bound_largest_set(lane, size);
    for (int32_t at = 0; at < a->step_count; at++)
        TRY(lower_bound_of(lane, a->steps[at].column, size));
    return is_large ? bound_weak_set(lane) : SPC_OK;
}

static Status try_column(Lane *lane, int32_t v) {
    Augmenter *a = &lane->sweeper.augmenter;
    if (lane->is_settled[v]) {
        augmenter_dismiss(a, v);
        return SPC_OK;
    }
    if (augmenter_dismiss_if_surrounded(a, v, lane->level))
        return SPC_OK;
    int32_t held = augmenter_grow(a, v, lane->level);
    if (held >= lane->level) {
        augmenter_retire(a, v);
        return SPC_OK;
    }
    if (lane->has_defaulted) {
        *lane->has_defaulted = true;
        return SPC_OK;
    }
    lane->is_settled[v] = true;
    TRY(lower_bound_of(lane, v, held));
    if (!a->skips_closure)
        TRY(learn_from_failure(lane, held));
    augmenter_settle(a, v);
    return SPC_OK;
}

Status lane_settle(Lane *lane, int32_t level, Positions *columns) {
    Sweeper *s = &lane->sweeper;
    const Augmenter *a = &s->augmenter;
    lane->level = level;
    lane->open = columns->count;
    frontier_begin(&s->frontier, columns);
    for (int32_t turn = 1;; turn++) {
        int32_t v, present = a->present;
        TRY(frontier_next(s->ctx, &s->frontier, &v));
        if (v == NONE)
            return SPC_OK;
        if (bound_of(lane, v) == level)
            TRY(try_column(lane, v));
        if (lane->has_defaulted && *lane->has_defaulted)
            return SPC_OK;
        if (turn % TURNS_A_REPORT == 0 || context_cancelled(s->ctx))
            TRY(context_progress(s->ctx, "indices", s->pattern->n - a->present, s->pattern->n));
        TRY(bulk_dismiss_when_due(s, level, lane->open));
        lane->open -= present - a->present;
    }
}
