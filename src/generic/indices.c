/* One sweep finds every state's index, by settling the columns from the highest index down. When
 * the columns whose upper bound is t take their turn, all retired columns have an index of t or
 * more, so no smaller attack shifts any of them and the searches can do without them. A search
 * that fails lowers the bound of every column that it reached. */
#include "generic/indices.h"

#include "generic/blocks.h"
#include "generic/sweeper.h"
#include "generic/weak_set.h"

enum { LARGE_FAILURE = 64, FOREST_SHARE = 16, PARALLEL_FROM = 100000 };

typedef struct {
    Sweeper sweeper;
    int32_t *index;    /* an upper bound until the column is settled */
    Positions *levels; /* the columns that have had each bound */
    int32_t top, present;
    WeakSet weak;
    Arena memory;
} Descent;

static void descent_free(Descent *d) {
    for (int32_t level = 0; d->levels && level <= d->top; level++)
        positions_free(&d->levels[level]);
    weak_set_free(&d->weak);
    arena_free(&d->memory);
    sweeper_free(&d->sweeper);
}

static Status lower_bound_of(Descent *d, int32_t column, int32_t size) {
    if (size >= d->index[column])
        return SPC_OK;
    d->index[column] = size;
    return positions_add(d->sweeper.ctx, &d->levels[size], column);
}

static Status bound_weak_set(Descent *d) {
    const Sweeper *s = &d->sweeper;
    TRY(weak_set_find(s->ctx, &d->weak, &s->augmenter, d->index));
    const Positions *lists[] = {&d->weak.members, &d->weak.neighbours};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (int32_t k = 0; k < lists[i]->count; k++)
            TRY(lower_bound_of(d, lists[i]->at[k],
                               weak_set_bound(&d->weak, s->pattern, lists[i]->at[k])));
    return SPC_OK;
}

static Status try_column(Descent *d, int32_t v, int32_t level) {
    Augmenter *a = &d->sweeper.augmenter;
    int32_t held = augmenter_grow(a, v, level);
    if (held >= level) {
        augmenter_retire(a, v);
        frontier_spread(&d->sweeper.frontier, v);
        d->present--;
        return SPC_OK;
    }
    TRY(lower_bound_of(d, v, held));
    for (int32_t at = 0; at < a->step_count; at++)
        TRY(lower_bound_of(d, a->steps[at].column, held));
    augmenter_settle(a, v);
    return a->step_count >= LARGE_FAILURE ? bound_weak_set(d) : SPC_OK;
}

/* Retires the level's columns that a forest has settled, and returns how many are left. */
static int32_t dismiss_settled(Descent *d, int32_t level) {
    Sweeper *s = &d->sweeper;
    Positions *columns = &d->levels[level];
    int32_t left = 0;
    for (int32_t i = 0; i < columns->count; i++) {
        int32_t column = columns->at[i];
        if (d->index[column] != level || s->augmenter.held[column] == NONE)
            continue;
        if (s->forest.lower[column] < level) {
            columns->at[left++] = column;
            continue;
        }
        augmenter_dismiss(&s->augmenter, column);
        d->present--;
    }
    return columns->count = left;
}

static Status settle_level(Descent *d, int32_t level) {
    Sweeper *s = &d->sweeper;
    int32_t listed = d->levels[level].count, left = dismiss_settled(d, level), n = s->pattern->n;
    if (forest_was_fruitful(&s->forest, s->pattern, listed - left, left) &&
        left > n / FOREST_SHARE) {
        TRY(sweeper_dismiss_strong(s, level, &d->present));
        left = dismiss_settled(d, level);
    }
    for (int32_t i = 0; i < left; i++)
        frontier_invite(&s->frontier, d->levels[level].at[i]);
    for (int32_t v, turns = 0; (v = frontier_next(&s->frontier, s->augmenter.long_work)) != NONE;) {
        if (d->index[v] != level || s->augmenter.held[v] == NONE)
            continue;
        TRY(try_column(d, v, level));
        if (++turns % 4096 == 0 || context_cancelled(s->ctx))
            TRY(context_progress(s->ctx, "indices", n - d->present, n));
        if (forest_is_due(&s->forest, &s->augmenter))
            TRY(sweeper_dismiss_strong(s, level, &d->present));
    }
    return SPC_OK;
}

/* Outside the over-determined block the indices are 0 and 1, and no search can get through. */
static Status set_other_blocks_aside(Descent *d) {
    Sweeper *s = &d->sweeper;
    AUTO(blocks_free) Blocks blocks = {0};
    TRY(blocks_find(s->ctx, s->pattern, &s->matching, &blocks));
    for (int32_t row = 0; row < s->pattern->m; row++)
        if (blocks.of[ROWS][row] != OVER_DETERMINED)
            augmenter_block(&s->augmenter, row);
    for (int32_t column = 0; column < s->pattern->n; column++)
        d->index[column] = blocks.of[COLUMNS][column];
    return SPC_OK;
}

static Status list_levels(Descent *d) {
    const Sweeper *s = &d->sweeper;
    int32_t most = sweeper_spare_rows(s) + 1;
    for (int32_t column = 0; column < s->pattern->n; column++)
        if (s->augmenter.held[column] != NONE) {
            d->index[column] = MIN(degree(&s->pattern->by_column, column), most);
            d->top = MAX(d->top, d->index[column]);
            d->present++;
        }
    if (!(d->levels = ARENA_ZEROED(&d->memory, Positions, d->top + 1)))
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t column = 0; column < s->pattern->n; column++)
        if (s->augmenter.held[column] != NONE)
            TRY(positions_add(s->ctx, &d->levels[d->index[column]], column));
    return SPC_OK;
}

static Status descend(Context *ctx, Descent *d, const Pattern *p) {
    Sweeper *s = &d->sweeper;
    TRY(sweeper_match(ctx, s, p));
    TRY(sweeper_prepare(s));
    d->index = ARENA_ARRAY(&d->memory, int32_t, p->n);
    TRY(weak_set_init(ctx, &d->weak, p));
    if (d->memory.failed)
        return OUT_OF_MEMORY(ctx);
    if (!s->local.is_local)
        TRY(forest_grow(ctx, &s->forest, &s->augmenter, UINT8_MAX));
    if (s->matching.size < p->n || !s->forest.spans)
        TRY(set_other_blocks_aside(d));
    TRY(list_levels(d));
    for (int32_t level = d->top; level > 2; level--)
        TRY(settle_level(d, level));
    return SPC_OK;
}

/* A sensor's index is the least of its states', and at least 1. */
static int32_t row_index(const Descent *d, int32_t row) {
    const Adjacency *rows = &d->sweeper.pattern->by_row;
    int32_t size = NO_ATTACK;
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++)
        size = MIN(size, d->index[rows->index[k]]);
    return MAX(size, 1);
}

Status generic_indices(Context *ctx, const Pattern *p, Axis axis, Bounds *indices) {
    AUTO(descent_free) Descent d = {0};
    TRY(descend(ctx, &d, p));
#pragma omp parallel for num_threads(context_threads(ctx)) if (p->nnz > PARALLEL_FROM)
    for (int32_t line = 0; line < pattern_count(p, axis); line++) {
        int32_t size = axis == ROWS ? row_index(&d, line) : d.index[line];
        indices[local_original(&d.sweeper.local, axis, line)] = (Bounds){size, size};
    }
    return SPC_OK;
}
