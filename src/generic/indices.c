/* One sweep finds every state's index, by settling the columns from the highest index down. When
 * the columns whose upper bound is t take their turn, all retired columns have an index of t or
 * more, so no smaller attack shifts any of them and the searches can do without them. A search
 * that fails lowers the bound of every column that it reached. */
#include "generic/indices.h"

#include "core/edit.h"
#include "generic/augmenter.h"
#include "generic/blocks.h"
#include "generic/frontier.h"

typedef struct {
    Augmenter augmenter;
    Frontier frontier;
    int32_t *index;    /* an upper bound until the column is settled */
    Positions *levels; /* the columns that have had each bound */
    int32_t top, settled;
} Descent;

static void descent_free(Descent *d) {
    augmenter_free(&d->augmenter);
    frontier_free(&d->frontier);
    for (int32_t level = 0; d->levels && level <= d->top; level++)
        positions_free(&d->levels[level]);
    free(d->levels);
}

static Status lower_bound_of(Context *ctx, Descent *d, int32_t column, int32_t size) {
    if (size >= d->index[column])
        return SPC_OK;
    d->index[column] = size;
    return positions_add(ctx, &d->levels[size], column);
}

static Status settle_level(Context *ctx, Descent *d, int32_t level) {
    Augmenter *a = &d->augmenter;
    for (int32_t i = 0; i < d->levels[level].count; i++)
        if (d->index[d->levels[level].at[i]] == level)
            frontier_invite(&d->frontier, d->levels[level].at[i]);
    for (int32_t v; (v = frontier_next(&d->frontier)) != NONE;) {
        if (d->index[v] != level)
            continue;
        int32_t held = augmenter_grow(a, v, level);
        if (held >= level) {
            augmenter_retire(a, v);
            frontier_spread(&d->frontier, v);
            d->settled++;
        } else {
            TRY(lower_bound_of(ctx, d, v, held));
            for (int32_t at = 0; at < a->step_count; at++)
                TRY(lower_bound_of(ctx, d, a->steps[at].column, held));
            augmenter_settle(a, v);
        }
        if (d->settled % 1024 == 0 || context_cancelled(ctx))
            TRY(context_progress(ctx, "indices", d->settled, a->pattern->n));
    }
    return SPC_OK;
}

/* For an over-determined pattern, where every index is at least 2. */
static Status descend(Context *ctx, const Pattern *p, int32_t *index) {
    AUTO(matching_free) Matching matching = {0};
    AUTO(descent_free) Descent d = {.index = index};
    TRY(matching_find(ctx, p, &matching));
    TRY(augmenter_init(ctx, &d.augmenter, p, &matching));
    TRY(frontier_init(ctx, &d.frontier, p));
    for (int32_t column = 0; column < p->n; column++) {
        index[column] = MIN(degree(&p->by_column, column), p->m - p->n + 1);
        d.top = MAX(d.top, index[column]);
    }
    if (!(d.levels = mem_zeroed((size_t)d.top + 1, sizeof *d.levels)))
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++)
        TRY(positions_add(ctx, &d.levels[index[column]], column));
    for (int32_t level = d.top; level > 2; level--)
        TRY(settle_level(ctx, &d, level));
    return SPC_OK;
}

static Status state_indices(Context *ctx, const Pattern *p, Bounds *indices) {
    AUTO(matching_free) Matching matching = {0};
    AUTO(blocks_free) Blocks blocks = {0};
    AUTO(arena_free) Arena scratch = {0};
    TRY(matching_find(ctx, p, &matching));
    TRY(blocks_find(ctx, p, &matching, &blocks));
    bool *keep[2] = {ARENA_ARRAY(&scratch, bool, p->m), ARENA_ARRAY(&scratch, bool, p->n)};
    int32_t *index = ARENA_ARRAY(&scratch, int32_t, p->n), count = 0;
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        keep[ROWS][row] = blocks.of[ROWS][row] == OVER_DETERMINED;
    for (int32_t column = 0; column < p->n; column++)
        count += keep[COLUMNS][column] = blocks.of[COLUMNS][column] == OVER_DETERMINED;
    AUTO(pattern_drop) Pattern *tall = NULL;
    if (count > 0) {
        TRY(edit_select(ctx, p, keep[ROWS], keep[COLUMNS], &tall));
        TRY(descend(ctx, tall, index));
    }
    for (int32_t column = 0, kept = 0; column < p->n; column++) {
        int32_t size = keep[COLUMNS][column] ? index[kept++] : blocks.of[COLUMNS][column];
        indices[column] = (Bounds){size, size};
    }
    return SPC_OK;
}

Status generic_indices(Context *ctx, const Pattern *p, Axis axis, Bounds *indices) {
    if (axis == COLUMNS)
        return state_indices(ctx, p, indices);
    AUTO_FREE Bounds *states = mem_alloc((size_t)p->n, sizeof *states);
    if (!states)
        return OUT_OF_MEMORY(ctx);
    TRY(state_indices(ctx, p, states));
    for (int32_t row = 0; row < p->m; row++) {
        int32_t size = NO_ATTACK;
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
            size = MIN(size, MAX(states[p->by_row.index[k]].upper, 1));
        indices[row] = (Bounds){size, size};
    }
    return SPC_OK;
}
