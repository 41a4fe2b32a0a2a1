#include "generic/sweeper.h"

#include "core/parallel.h"

/* Spare rows are plentiful from this share of the columns on. */
enum { PLENTY_SHARE = 64 };

static int32_t count_used_rows(const Context *ctx, const Pattern *p) {
    int32_t count = 0;
#pragma omp parallel for num_threads(threads_for(ctx, p->m)) reduction(+ : count)
    for (int32_t row = 0; row < p->m; row++)
        count += degree(&p->by_row, row) > 0;
    return count;
}

/* The mean place of the columns next to free rows. */
static int32_t centre_of_free_rows(const Sweeper *s) {
    const Adjacency *rows = &s->pattern->by_row;
    int64_t sum = 0;
#pragma omp parallel for num_threads(threads_for(s->ctx, s->pattern->m)) reduction(+ : sum)
    for (int32_t row = 0; row < s->pattern->m; row++)
        if (s->matching.column_of[row] == NONE && degree(rows, row) > 0)
            sum += rows->index[rows->start[row]];
    return (int32_t)(sum / MAX(s->spare_rows, 1));
}

Status sweeper_match(Context *ctx, Sweeper *s, const Pattern *pattern) {
    *s = (Sweeper){ctx};
    TRY(local_init(ctx, &s->local, pattern));
    s->pattern = s->local.pattern;
    TRY(matching_find_local(ctx, &s->local, &s->matching));
    s->spare_rows = count_used_rows(ctx, s->pattern) - s->matching.size;
    s->goes_in_order =
        s->local.is_local && s->spare_rows < MAX(pattern->n / PLENTY_SHARE, FEW_ROWS);
    s->home = s->goes_in_order ? centre_of_free_rows(s) : 0;
    return SPC_OK;
}

static void begin_route(Sweeper *s) {
    frontier_free(&s->frontier);
    frontier_init(&s->frontier, &s->augmenter, sweeper_descends(s) ? s->pattern->n : 0);
    s->augmenter.follows_numbering = s->goes_in_order;
    s->augmenter.last_retired = s->home;
    s->stretch = (Stretch){0, s->pattern->n - 1};
    s->present_elsewhere = 0;
}

Status sweeper_prepare(Sweeper *s) {
    TRY(augmenter_init(s->ctx, &s->augmenter, s->pattern, &s->matching));
    begin_route(s);
    return s->goes_in_order ? SPC_OK : forest_init(s->ctx, &s->forest, s->pattern);
}

void sweeper_branch(Context *ctx, const Sweeper *trunk, Sweeper *s) {
    *s = (Sweeper){ctx,
                   .pattern = trunk->pattern,
                   .matching = trunk->matching,
                   .spare_rows = trunk->spare_rows,
                   .goes_in_order = trunk->goes_in_order,
                   .home = trunk->home,
                   .is_branch = true};
}

void sweeper_restart(Sweeper *s, const int32_t *index, int32_t level) {
    augmenter_restart(&s->augmenter, &s->matching, index, level);
    wave_free(&s->wave);
    s->wave = (Wave){.ended_at = s->augmenter.work};
    begin_route(s);
}

void sweeper_confine(Sweeper *s, Stretch stretch) {
    const int32_t *held = s->augmenter.held;
    int32_t inside = 0;
    for (int32_t column = stretch.first; column <= stretch.last; column++)
        inside += held[column] != NONE;
    s->stretch = stretch;
    s->present_elsewhere = s->augmenter.present - inside;
}

void sweeper_free(Sweeper *s) {
    frontier_free(&s->frontier);
    wave_free(&s->wave);
    forest_free(&s->forest);
    augmenter_free(&s->augmenter);
    if (!s->is_branch)
        matching_free(&s->matching);
    local_free(&s->local);
}
