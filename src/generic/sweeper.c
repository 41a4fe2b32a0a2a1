#include "generic/sweeper.h"

Status sweeper_match(Context *ctx, Sweeper *s, const Pattern *pattern) {
    *s = (Sweeper){ctx};
    TRY(local_init(ctx, &s->local, pattern));
    s->pattern = s->local.pattern;
    return matching_find_in_place(ctx, s->pattern, &s->matching);
}

/* A renumbered pattern grows outward from its first column already. */
static Route choose_route(const Sweeper *s) {
    const Adjacency *rows = &s->pattern->by_row;
    if (!s->local.is_local || s->local.renumbered)
        return s->local.is_local ? ASCENDING : OUTWARD;
    int64_t balance = 0;
    for (int32_t row = 0; row < s->pattern->m; row++)
        if (s->matching.column_of[row] == NONE && degree(rows, row) > 0)
            balance += rows->index[rows->start[row]] - s->pattern->n / 2;
    return balance > 0 ? DESCENDING : ASCENDING;
}

Status sweeper_prepare(Sweeper *s) {
    TRY(augmenter_init(s->ctx, &s->augmenter, s->pattern, &s->matching));
    TRY(forest_init(s->ctx, &s->forest, s->pattern));
    s->forest.disappointments = s->local.is_local ? 2 : 0;
    return frontier_init(s->ctx, &s->frontier, s->pattern, choose_route(s));
}

void sweeper_free(Sweeper *s) {
    frontier_free(&s->frontier);
    forest_free(&s->forest);
    augmenter_free(&s->augmenter);
    matching_free(&s->matching);
    local_free(&s->local);
}

Status sweeper_dismiss_strong(Sweeper *s, int32_t level, int32_t *present) {
    int32_t dismissed;
    do {
        TRY(forest_grow(s->ctx, &s->forest, &s->augmenter, level));
        dismissed = 0;
        for (int32_t column = 0; column < s->pattern->n; column++)
            if (s->forest.lower[column] >= level && s->augmenter.held[column] != NONE) {
                augmenter_dismiss(&s->augmenter, column);
                dismissed++;
            }
        s->forest.disappointments = dismissed > *present / 8 ? 0 : s->forest.disappointments + 1;
        *present -= dismissed;
    } while (forest_was_fruitful(&s->forest, s->pattern, dismissed, *present));
    return SPC_OK;
}

int32_t sweeper_spare_rows(const Sweeper *s) {
    int32_t count = 0;
    for (int32_t row = 0; row < s->pattern->m; row++)
        count += degree(&s->pattern->by_row, row) > 0;
    return count - s->matching.size;
}
