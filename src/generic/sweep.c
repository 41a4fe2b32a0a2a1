/* Each column in turn either shows a smaller attack, or is retired: no smaller attack shifts it, so
 * later searches can do without it, and the rows that it frees keep them short. */
#include "generic/sweep.h"

#include "generic/bulk.h"
#include "generic/matching/blocks.h"

enum { SAMPLE_SIZE = 8 };

static int32_t thinnest_column(const Pattern *p) {
    int32_t thinnest = 0, least = INT32_MAX;
    for (int32_t column = 0; column < p->n; column++)
        if (degree(&p->by_column, column) < least) {
            least = degree(&p->by_column, column);
            thinnest = column;
        }
    return thinnest;
}

/* Shifting one state alone falsifies just its sensors. */
static Status attack_column(Context *ctx, const Pattern *p, int32_t column, Attack *attack) {
    for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
        TRY(positions_add(ctx, &attack->rows, p->by_column.index[k]));
    return positions_add(ctx, &attack->columns, column);
}

/* Any n - 1 matched rows leave a shift, which at most the other rows see. */
static Status attack_spare_rows(const Sweeper *s, Attack *attack) {
    for (int32_t row = 0; row < s->pattern->m; row++)
        if (s->matching.column_of[row] <= 0 && degree(&s->pattern->by_row, row) > 0)
            TRY(positions_add(s->ctx, &attack->rows, row));
    return blocks_reach(s->ctx, s->pattern, &s->matching, 0, &attack->columns);
}

/* Retires v. If it shows an attack below *best, that replaces the one so far. */
static Status visit(Sweeper *s, int32_t v, int32_t *best, Attack *attack) {
    Augmenter *a = &s->augmenter;
    int32_t held = augmenter_grow(a, v, *best);
    if (held < *best) {
        *best = held;
        TRY(augmenter_witness(s->ctx, a, v, attack));
    }
    augmenter_retire(a, v);
    return SPC_OK;
}

/* A large weak set would make every pass at too high a level fail, and a sample finds it. */
static Status visit_sample(Sweeper *s, int32_t *best, Attack *attack) {
    Rng rng = {ANALYSIS_SEED};
    for (int i = 0; *best > 1 && i < SAMPLE_SIZE; i++) {
        int32_t v = rng_below(&rng, s->pattern->n);
        if (s->augmenter.held[v] != NONE)
            TRY(visit(s, v, best, attack));
    }
    return context_poll(s->ctx);
}

static Status list_present(const Sweeper *s, Positions *columns) {
    if (!RESERVE(columns->at, columns->capacity, s->augmenter.present))
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t column = 0; column < s->pattern->n; column++)
        if (s->augmenter.held[column] != NONE)
            columns->at[columns->count++] = column;
    return SPC_OK;
}

static Status sweep(Sweeper *s, int32_t *best, Attack *attack) {
    Augmenter *a = &s->augmenter;
    int32_t n = s->pattern->n;
    TRY(sweeper_prepare(s));
    if (!s->goes_in_order) {
        TRY(visit_sample(s, best, attack));
        TRY(bulk_dismiss(s, *best, a->present));
    }
    AUTO(positions_free) Positions left = {0};
    TRY(list_present(s, &left));
    frontier_begin(&s->frontier, &left);
    for (int32_t turn = 1; *best > 1 && a->present > 0; turn++) {
        int32_t v;
        TRY(frontier_next(s->ctx, &s->frontier, &v));
        TRY(visit(s, v, best, attack));
        if (turn % 4096 == 0 || context_cancelled(s->ctx))
            TRY(context_progress(s->ctx, "sweeping", n - a->present, n));
        TRY(bulk_dismiss_when_due(s, *best, a->present));
    }
    return SPC_OK;
}

static Status find_smallest(Sweeper *s, Attack *attack) {
    const Pattern *p = s->pattern;
    if (s->matching.size < p->n)
        return blocks_unobservable(s->ctx, p, &s->matching, &attack->columns);
    int32_t thinnest = thinnest_column(p);
    /* The attack behind the spare rows' bound may shift all states. So in order, a search is left
     * to find that bound, and its attack shifts no more states than it must. */
    int32_t best = MIN(degree(&p->by_column, thinnest), s->spare_rows + 1 + s->goes_in_order);
    if (best > 1)
        TRY(sweep(s, &best, attack));
    if (attack->rows.count > 0)
        return SPC_OK;
    return best == degree(&p->by_column, thinnest) ? attack_column(s->ctx, p, thinnest, attack)
                                                   : attack_spare_rows(s, attack);
}

Status generic_cospark(Context *ctx, const Pattern *pattern, Attack *attack) {
    AUTO(sweeper_free) Sweeper s = {0};
    TRY(sweeper_match(ctx, &s, pattern));
    TRY(find_smallest(&s, attack));
    local_restore(&s.local, ROWS, &attack->rows);
    local_restore(&s.local, COLUMNS, &attack->columns);
    attack->size = (Bounds){attack->rows.count, attack->rows.count};
    return SPC_OK;
}
