#include "generic/bulk.h"

#include <string.h>

#include "core/parallel.h"

enum {
    FEW_TREES_SHARE = 1024, /* of the columns */
    EVEN_START_SHARE = 32,  /* of the entries */
    LEAST_PATIENCE = 16384
};

/* A free row with one entry starts a tree that cannot spread. */
static int32_t count_shared_free_rows(const Sweeper *s) {
    const Adjacency *rows = &s->pattern->by_row;
    int32_t count = 0;
#pragma omp parallel for num_threads(threads_for(s->ctx, s->pattern->m)) reduction(+ : count)
    for (int32_t row = 0; row < s->pattern->m; row++)
        count += (s->augmenter.rows[row].owner == NONE) & (degree(rows, row) > 1);
    return count;
}

/* Of a few trees, the first to spread would take nearly all, so a wave gives them an even start. */
Status bulk_grow_forest(Sweeper *s, int32_t level) {
    const Pattern *p = s->pattern;
    s->trees = count_shared_free_rows(s);
    /* When forests keep failing, their trees have more likely met a bottleneck further on. */
    int doublings = MIN(2 * MAX(s->forest.disappointments - 1, 0), 6);
    bool is_begun = doublings > 0 || s->trees < MAX(p->n / FEW_TREES_SHARE, FEW_ROWS);
    if (is_begun) {
        memset(s->forest.colour, 0, (size_t)p->m);
        WaveTerms terms = {INT64_MAX, (int64_t)p->nnz / EVEN_START_SHARE << doublings, s->stretch,
                           s->forest.colour};
        TRY(wave_run(s->ctx, &s->wave, &s->augmenter, level, terms));
    }
    return forest_grow(s->ctx, &s->forest, &s->augmenter, level, is_begun);
}

/* Repeats while it pays: each forest has the rows that the last one freed for roots. */
static Status grow_forests(Sweeper *s, int32_t level, int32_t open) {
    Augmenter *a = &s->augmenter;
    for (bool is_fruitful = true; is_fruitful;) {
        int32_t present = a->present;
        TRY(bulk_grow_forest(s, level));
        augmenter_dismiss_all(a, s->forest.lower, level);
        int32_t dismissed = present - a->present;
        open -= dismissed;
        s->forest.present = a->present;
        s->forest.disappointments = dismissed > open / 7 ? 0 : s->forest.disappointments + 1;
        bool has_multiplied_roots = dismissed / 4 > s->trees && dismissed > open / 256;
        is_fruitful =
            open > s->pattern->n / FOREST_SHARE && (dismissed > open / 4 || has_multiplied_roots);
    }
    return SPC_OK;
}

Status bulk_dismiss(Sweeper *s, int32_t level, int32_t open) {
    Augmenter *a = &s->augmenter;
    if (!s->goes_in_order)
        return grow_forests(s, level, open);
    int64_t patience = MAX((a->work - s->wave.ended_at) / WAVE_COST, LEAST_PATIENCE);
    return wave_run(s->ctx, &s->wave, a, level, (WaveTerms){patience, INT64_MAX, s->stretch});
}

Status bulk_dismiss_thoroughly(Sweeper *s, int32_t level) {
    Augmenter *a = &s->augmenter;
    TRY(bulk_dismiss(s, level, a->present));
    if (s->goes_in_order || s->forest.spans || a->present <= s->pattern->n / FOREST_SHARE)
        return SPC_OK;
    TRY(wave_run(s->ctx, &s->wave, a, level, (WaveTerms){INT64_MAX, INT64_MAX, s->stretch}));
    return grow_forests(s, level, a->present);
}

/* A wave pays only where most columns are open. */
static bool is_mostly_open(const Sweeper *s, int32_t open) {
    return open > (s->augmenter.present - s->present_elsewhere) / 2;
}

Status bulk_dismiss_when_due(Sweeper *s, int32_t level, int32_t open) {
    bool is_due = s->goes_in_order ? wave_is_due(&s->wave, &s->augmenter) && is_mostly_open(s, open)
                                   : forest_is_due(&s->forest, &s->augmenter, open);
    return is_due ? bulk_dismiss(s, level, open) : SPC_OK;
}
