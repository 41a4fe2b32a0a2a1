#include "decode/trial.h"

#include <math.h>
#include <string.h>

#include "decode/chi_square.h"
#include "noise/sets.h"

/* With more gaps, a design without them is quicker. */
enum { MOST_GAPS = 40 };

Status trial_init(NoiseStudy *s, Trial *t) {
    *t = (Trial){s->ctx, s, .widest = 1};
    for (int32_t unit = 0; unit < s->unit_count; unit++)
        t->widest = MAX(t->widest, unit_rows(s, unit).count);
    t->is_taken = ARENA_ZEROED(&t->memory, bool, s->unit_count);
    t->is_missing = ARENA_ZEROED(&t->memory, bool, s->ls->design.noisy);
    t->freedom = arena_filled(&t->memory, s->unit_count, -1);
    t->costs = ARENA_ZEROED(&t->memory, double, t->widest + 1);
    return t->memory.failed ? OUT_OF_MEMORY(s->ctx) : residuals_init(s, &t->residuals);
}

void trial_free(Trial *t) {
    residuals_free(&t->residuals);
    positions_free(&t->units);
    positions_free(&t->depths);
    explanations_free(&t->found);
    arena_free(&t->memory);
}

Status trial_start(Trial *t, double *readings, double threshold, bool *can_weigh) {
    const Design *d = &t->study->ls->design;
    AUTO(positions_free) Positions gaps = {0};
    trial_return_to(t, 0);
    explanations_clear(&t->found);
    if (threshold != t->threshold)
        memset(t->costs, 0, (size_t)(t->widest + 1) * sizeof *t->costs);
    t->threshold = threshold;
    memset(t->is_missing, false, (size_t)d->noisy * sizeof *t->is_missing);
    for (int32_t row = 0; row < d->m; row++)
        if (isnan(readings[row]))
            TRY(positions_add(t->ctx, &gaps, row));
    *can_weigh = gaps.count == 0 ||
                 (gaps.count <= MOST_GAPS && t->widest == 1 && gaps.at[gaps.count - 1] < d->noisy);
    if (!*can_weigh)
        return SPC_OK;
    for (int32_t i = 0; i < gaps.count; i++) {
        readings[gaps.at[i]] = 0;
        t->is_missing[gaps.at[i]] = true;
    }
    residuals_read(&t->residuals, readings);
    TRY(residuals_fetch(&t->residuals, gaps.at, gaps.count));
    for (int32_t i = 0; i < gaps.count; i++)
        TRY(residuals_set_aside(&t->residuals, gaps.at[i]));
    *can_weigh = t->residuals.depth == gaps.count;
    return explanations_offer(t->ctx, &t->found, &t->units, trial_score(t));
}

static Status find_freedom(Trial *t, int32_t unit) {
    AUTO(row_sets_free) RowSets alone = {0};
    Positions rows = unit_rows(t->study, unit);
    t->freedom[unit] = 1;
    if (rows.count == 1)
        return SPC_OK;
    TRY(row_sets_add(t->ctx, &alone, rows.at, rows.count));
    TRY(row_sets_weigh(t->study, &alone, 0));
    t->freedom[unit] = alone.at->recipes ? alone.at->rank : rows.count;
    return SPC_OK;
}

Status trial_unit_cost(Trial *t, int32_t unit, double *cost) {
    if (t->freedom[unit] < 0)
        TRY(find_freedom(t, unit));
    double *known = &t->costs[t->freedom[unit]];
    if (*known == 0)
        *known = chi_square_like(t->threshold, t->freedom[unit]);
    *cost = *known;
    return SPC_OK;
}

double trial_score(const Trial *t) {
    double score = residuals_top(&t->residuals)->chi_square;
    for (int32_t i = 0; i < t->units.count; i++)
        score += t->costs[t->freedom[t->units.at[i]]];
    return score;
}

Status trial_take(Trial *t, int32_t unit) {
    Positions rows = unit_rows(t->study, unit);
    int32_t depth = t->residuals.depth;
    double cost;
    TRY(trial_unit_cost(t, unit, &cost));
    TRY(positions_add(t->ctx, &t->depths, depth));
    TRY(positions_add(t->ctx, &t->units, unit));
    t->is_taken[unit] = true;
    TRY(residuals_fetch(&t->residuals, rows.at, rows.count));
    for (int32_t i = 0; i < rows.count; i++)
        TRY(residuals_set_aside(&t->residuals, rows.at[i]));
    if (t->residuals.depth == depth) /* the unit explains nothing */
        return SPC_OK;
    return explanations_offer(t->ctx, &t->found, &t->units, trial_score(t));
}

void trial_return_to(Trial *t, int32_t count) {
    while (t->units.count > count) {
        t->is_taken[t->units.at[--t->units.count]] = false;
        t->residuals.depth = t->depths.at[t->units.count];
    }
    t->depths.count = t->units.count;
}

Status trial_become(Trial *t, const Positions *wanted) {
    /* They may be an explanation's, which a better one would replace. */
    AUTO(positions_free) Positions units = {0};
    for (int32_t i = 0; i < wanted->count; i++)
        TRY(positions_add(t->ctx, &units, wanted->at[i]));
    int32_t shared = 0;
    while (shared < t->units.count && positions_have(&units, t->units.at[shared]))
        shared++;
    trial_return_to(t, shared);
    for (int32_t i = 0; i < units.count; i++)
        if (!t->is_taken[units.at[i]])
            TRY(trial_take(t, units.at[i]));
    return SPC_OK;
}
