#include "decode/exchanges.h"

#include <math.h>

#include "core/memory.h"

enum { MOST_SUSPECTS = LANES, MOST_RETURNED = 6, DEEPEST = 3, MOST_TRIED_WHOLE = 3 };
/* Units whose residuals correlate more than this may stand in for the same errors. */
static const double RELATED = 0.05;

typedef struct {
    int32_t units[MOST_SUSPECTS];
    double gains[MOST_SUSPECTS];
    int count;
} Suspects;

static bool has_time(const Trial *t) {
    return context_has_time(t->ctx, t->study->deadline);
}

/* Exact for a single sensor. A device gains at least this. */
static double unit_gain(const Trial *t, int32_t unit) {
    const NoiseStudy *s = t->study;
    double gain = 0;
    for (int32_t k = s->unit_start[unit]; k < s->unit_start[unit + 1]; k++) {
        double own = level_gain(residuals_top(&t->residuals), s->unit_rows[k]);
        gain = MAX(gain, own);
    }
    return gain;
}

/* The largest gains first. */
static Suspects find_suspects(Trial *t) {
    Suspects found = {0};
    for (int32_t unit = 0; unit < t->study->unit_count; unit++) {
        double gain = unit_gain(t, unit);
        if (gain <= found.gains[MOST_SUSPECTS - 1] || t->is_taken[unit])
            continue;
        int place = MIN(found.count, MOST_SUSPECTS - 1);
        found.count = place + 1;
        for (; place > 0 && found.gains[place - 1] < gain; place--) {
            found.gains[place] = found.gains[place - 1];
            found.units[place] = found.units[place - 1];
        }
        found.gains[place] = gain;
        found.units[place] = unit;
    }
    t->residuals.work += 8.0 * t->residuals.m;
    return found;
}

/* When one suspect's column is lacking, those of the later ones come in the same solve. */
static Status fetch_suspects(Trial *t, const Suspects *suspects, int first) {
    int32_t rows[MOST_SUSPECTS] = {0};
    for (int i = first; i < suspects->count; i++)
        rows[i] = *unit_rows(t->study, suspects->units[i]).at;
    return t->residuals.columns[rows[first]]
               ? SPC_OK
               : residuals_fetch(&t->residuals, rows + first, suspects->count - first);
}

/* What so many more units must gain for the set to be of interest, less a margin for round-off. */
static double gain_needed(const Trial *t, int32_t more) {
    double score = trial_score(t) + more * t->threshold * t->threshold;
    return score * (1 - 1e-6) - explanations_bar(&t->found, t->units.count + more);
}

static Status try_unit(Trial *t, int32_t unit) {
    TRY(trial_take(t, unit));
    trial_return_to(t, t->units.count - 1);
    return SPC_OK;
}

/* Tries each sensor that gains enough, and the suspects among the devices. */
static Status add_one(Trial *t) {
    Suspects suspects = find_suspects(t);
    for (int i = 0; i < suspects.count; i++) {
        bool is_device = unit_rows(t->study, suspects.units[i]).count > 1;
        if (!is_device && suspects.gains[i] < gain_needed(t, 1))
            continue;
        TRY(fetch_suspects(t, &suspects, i));
        TRY(try_unit(t, suspects.units[i]));
    }
    double needed = fmax(gain_needed(t, 1), 1e-9), last = suspects.gains[MOST_SUSPECTS - 1];
    for (int32_t unit = 0; last >= needed && unit < t->study->unit_count; unit++) {
        double gain = unit_gain(t, unit);
        if (gain >= needed && gain <= last && !t->is_taken[unit] && has_time(t))
            TRY(try_unit(t, unit));
    }
    return SPC_OK;
}

/* For sensors, a quick test that spares most units their trial. */
static Status may_begin_pair(Trial *t, int32_t unit, bool *may) {
    int32_t row = *unit_rows(t->study, unit).at;
    TRY(residuals_fetch(&t->residuals, &row, 1));
    *may = t->widest > 1 || residuals_have_partner(&t->residuals, row, gain_needed(t, 2));
    return SPC_OK;
}

static Status add_up_to(Trial *t, int32_t more) {
    TRY(add_one(t));
    if (more == 1)
        return SPC_OK;
    Suspects suspects = find_suspects(t);
    for (int i = 0; i < suspects.count && has_time(t); i++) {
        bool is_promising = true;
        TRY(fetch_suspects(t, &suspects, i));
        if (more == 2)
            TRY(may_begin_pair(t, suspects.units[i], &is_promising));
        if (!is_promising)
            continue;
        TRY(trial_take(t, suspects.units[i]));
        TRY(add_up_to(t, more - 1));
        trial_return_to(t, t->units.count - 1);
    }
    return SPC_OK;
}

Status search_greedily(Trial *t, int32_t most_rows) {
    for (int64_t before = -1; before != t->found.improvements;) {
        before = t->found.improvements;
        TRY(trial_become(t, &t->found.at->units));
        if (t->residuals.depth < most_rows && !context_cancelled(t->ctx))
            TRY(add_one(t));
    }
    return SPC_OK;
}

/* Units that leave the best set together. */
typedef struct {
    int32_t units[MOST_RETURNED], count;
} Return;

typedef struct {
    Positions best;
    Return *at;
    size_t count, capacity;
} Returns;

static void returns_free(Returns *all) {
    positions_free(&all->best);
    free(all->at);
}

static Status returns_add(Context *ctx, Returns *all, Return some) {
    if (!RESERVE(all->at, all->capacity, all->count + 1))
        return OUT_OF_MEMORY(ctx);
    all->at[all->count++] = some;
    return SPC_OK;
}

/* The first unit's columns must be ready. */
static bool are_related(const Trial *t, int32_t unit, int32_t other) {
    Positions rows = unit_rows(t->study, unit), others = unit_rows(t->study, other);
    const double *variance = t->residuals.levels->variance;
    for (int32_t i = 0; i < rows.count; i++)
        for (int32_t k = 0; k < others.count; k++)
            if (fabs(t->residuals.columns[rows.at[i]][others.at[k]]) >
                RELATED * sqrt(variance[rows.at[i]] * variance[others.at[k]]))
                return true;
    return false;
}

/* The unit alone, with each of a few that are related, and with all of those. */
static Status list_returns_of(Trial *t, int32_t unit, Returns *all) {
    Positions rows = unit_rows(t->study, unit);
    Return family = {{unit}, 1};
    TRY(returns_add(t->ctx, all, family));
    TRY(residuals_fetch(&t->residuals, rows.at, rows.count));
    for (int32_t i = 0; i < all->best.count && family.count < MOST_RETURNED; i++) {
        int32_t other = all->best.at[i];
        if (other <= unit || (all->best.count > MOST_TRIED_WHOLE && !are_related(t, unit, other)))
            continue;
        family.units[family.count++] = other;
        TRY(returns_add(t->ctx, all, (Return){{unit, other}, 2}));
    }
    return family.count > 2 ? returns_add(t->ctx, all, family) : SPC_OK;
}

static bool is_returned(const Return *some, size_t count, int32_t unit) {
    for (size_t i = 0; i < count; i++)
        for (int32_t k = 0; k < some[i].count; k++)
            if (some[i].units[k] == unit)
                return true;
    return false;
}

/* Halving lets the returns share the work of setting the other units aside. */
static Status try_returns(Trial *t, const Positions *best, const Return *some, size_t count) {
    int32_t size = t->units.count;
    if (!has_time(t))
        return SPC_OK;
    for (int32_t i = 0; i < best->count; i++)
        if (!t->is_taken[best->at[i]] && !is_returned(some, count, best->at[i]))
            TRY(trial_take(t, best->at[i]));
    if (count == 1) {
        TRY(add_up_to(t, MIN(MAX(some->count, 2), DEEPEST)));
    } else {
        TRY(try_returns(t, best, some, count / 2));
        TRY(try_returns(t, best, some + count / 2, count - count / 2));
    }
    trial_return_to(t, size);
    return SPC_OK;
}

Status search_exchanges(Trial *t) {
    AUTO(returns_free) Returns all = {0};
    for (int32_t i = 0; i < t->found.at->units.count; i++)
        TRY(positions_add(t->ctx, &all.best, t->found.at->units.at[i]));
    TRY(returns_add(t->ctx, &all, (Return){.count = 0}));
    for (int32_t i = 0; i < all.best.count; i++)
        TRY(list_returns_of(t, all.best.at[i], &all));
    trial_return_to(t, 0);
    return try_returns(t, &all.best, all.at, all.count);
}

static Status add_every_one(Trial *t, int32_t first_unit) {
    if (t->widest == 1)
        return add_one(t);
    for (int32_t unit = first_unit; unit < t->study->unit_count && has_time(t); unit++)
        TRY(try_unit(t, unit));
    return SPC_OK;
}

Status search_small_sets(Trial *t, bool are_paired) {
    const NoiseStudy *s = t->study;
    trial_return_to(t, 0);
    if (are_paired)
        TRY(residuals_fetch(&t->residuals, s->unit_rows, s->unit_start[s->unit_count]));
    TRY(add_every_one(t, 0));
    for (int32_t unit = 0; are_paired && unit < s->unit_count; unit++) {
        bool is_promising;
        TRY(may_begin_pair(t, unit, &is_promising));
        if (!is_promising || !has_time(t))
            continue;
        TRY(trial_take(t, unit));
        TRY(add_every_one(t, unit + 1));
        trial_return_to(t, 0);
    }
    return SPC_OK;
}
