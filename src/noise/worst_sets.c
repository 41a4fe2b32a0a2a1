#include "noise/worst_sets.h"

#include <math.h>
#include <string.h>

#include "core/pattern.h"
#include "noise/exhaustive.h"
#include "noise/pairs.h"

static const double SHARE_FOR_SETS = 0.6, CLEARLY_MORE = 1 + 1e-9;
static const double AGREEMENT = 2e-4; /* of a deviation with its witness */
/* Gains below this share of the variance are round-off, as are hidden moves below the second. */
static const double NO_GAIN = 1e-14, NO_MOVE = 1e-12;

typedef struct {
    NoiseStudy *study;
    const Functional *functionals;
    WorstSet *worst;
    RowSets sets;
    Pairing pairing;
} SetSearch;

static void set_search_free(SetSearch *s) {
    row_sets_free(&s->sets);
    pairing_free(&s->pairing);
}

void worst_set_free(WorstSet *set) {
    bool is_unbounded = set->is_unbounded;
    free(TAKE(set->rows));
    free(TAKE(set->changes));
    *set = (WorstSet){is_unbounded};
}

void worst_set_put_shift(Batch *batch, int lane, const Functional *functional,
                         const WorstSet *set) {
    batch_put_functional(batch, lane, functional);
    for (int32_t k = 0; k < set->count; k++)
        batch_put_reading(batch, lane, set->rows[k], -set->changes[k] * sqrt(set->gain));
}

typedef struct {
    Lanes gain, hidden;
    const RowSet *by_gain[LANES], *by_hidden[LANES];
} Leaders;

ALWAYS_INLINE void find_leaders_body(const RowSets *sets, const Lanes *x, Leaders *best) {
    for (size_t i = 0; i < sets->count; i++) {
        const RowSet *set = &sets->at[i];
        Lanes gains, hidden;
        row_set_gains(set, x, &gains, &hidden);
        for (int lane = 0; lane < LANES; lane++)
            if (gains.at[lane] > best->gain.at[lane]) {
                best->gain.at[lane] = CLEARLY_MORE * gains.at[lane];
                best->by_gain[lane] = set;
            }
        for (int lane = 0; set->rank < set->count && lane < LANES; lane++)
            if (hidden.at[lane] > best->hidden.at[lane]) {
                best->hidden.at[lane] = 2 * hidden.at[lane];
                best->by_hidden[lane] = set;
            }
    }
}
VECTORISED(find_leaders, (const RowSets *sets, const Lanes *x, Leaders *best), (sets, x, best))

static bool take_rows(WorstSet *worst, const int32_t *rows, int32_t count) {
    free(TAKE(worst->rows));
    free(TAKE(worst->changes));
    worst->rows = mem_copy(rows, (size_t)count, sizeof *rows);
    worst->changes = mem_zeroed((size_t)count, sizeof *worst->changes);
    worst->count = worst->rows && worst->changes ? count : 0;
    return worst->count == count;
}

/* The weights, and the sets that they favour. False when memory runs out. */
static bool choose_sets(const SetSearch *s, int32_t first, int used, int refinements,
                        WorstPair gains[LANES]) {
    Batch *batch = study_batch(s->study);
    batch_clear(batch);
    for (int lane = 0; lane < used; lane++)
        batch_put_functional(batch, lane, &s->functionals[first + lane]);
    batch_solve(batch);
    for (int i = 0; i < refinements; i++)
        batch_refine(batch);
    Lanes variances = squared_lengths(batch->x, batch->ls->design.noisy);
    Leaders best = {0};
    for (int lane = 0; lane < used; lane++) {
        best.gain.at[lane] = NO_GAIN * variances.at[lane];
        best.hidden.at[lane] = NO_MOVE * variances.at[lane];
    }
    find_leaders(&s->sets, batch->x, &best);
    for (int lane = 0; lane < used; lane++) {
        WorstSet *worst = &s->worst[first + lane];
        const RowSet *set = worst->is_unbounded ? best.by_hidden[lane] : best.by_gain[lane];
        worst_set_free(worst);
        worst->is_weighed = true;
        worst->noise = sqrt(variances.at[lane]);
        gains[lane] = (WorstPair){worst->is_unbounded ? INFINITY : best.gain.at[lane], {NONE}};
        if (set && !take_rows(worst, set->rows, set->count))
            return false;
        if (set)
            row_set_attack(set, batch->x, lane, worst->changes);
    }
    return true;
}

static bool choose_pairs(const SetSearch *s, int32_t first, int used, WorstPair gains[LANES]) {
    AUTO_FREE Lanes *room = mem_alloc((size_t)s->pairing.count, sizeof *room);
    if (!room)
        return false;
    pairs_search(&s->pairing, study_batch(s->study), used, room, gains);
    for (int lane = 0; lane < used; lane++) {
        WorstSet *worst = &s->worst[first + lane];
        if (gains[lane].rows[0] == NONE)
            continue;
        if (!take_rows(worst, gains[lane].rows, 2))
            return false;
        memcpy(worst->changes, gains[lane].changes, sizeof gains[lane].changes);
    }
    return true;
}

/* Solves for the shift that each attack hides, and multiplies it out: how far it moves the
 * functional, for how much residual in the other rows. Says whether all agree with their gains. */
static bool check_sets(const SetSearch *s, int32_t first, int used, int refinements,
                       const WorstPair gains[LANES]) {
    Batch *batch = study_batch(s->study);
    WorstSet *worst = s->worst + first;
    batch_clear(batch);
    for (int lane = 0; lane < used; lane++) {
        batch_put_functional(batch, lane, &s->functionals[first + lane]);
        for (int32_t k = 0; k < worst[lane].count; k++)
            batch_put_reading(batch, lane, worst[lane].rows[k], -worst[lane].changes[k]);
    }
    batch_solve(batch);
    for (int i = 0; i < refinements; i++)
        batch_refine(batch);
    batch_multiply_out(batch);
    for (int lane = 0; lane < used; lane++)
        for (int32_t k = 0; k < worst[lane].count; k++)
            batch->work[worst[lane].rows[k]].at[lane] = 0;
    Lanes residuals = squared_lengths(batch->work, batch->ls->design.m);
    bool all_agree = true;
    for (int lane = 0; lane < used; lane++) {
        if (worst[lane].is_unbounded)
            continue;
        double moved = fabs(batch_functional(batch, lane, &s->functionals[first + lane]));
        double shown = moved > 0 ? moved / sqrt(residuals.at[lane]) : 0;
        double claimed = hypot(worst[lane].noise, sqrt(gains[lane].gain));
        worst[lane].is_checked = fabs(shown - claimed) <= AGREEMENT * claimed;
        worst[lane].deviation = worst[lane].is_checked ? claimed : fmin(shown, claimed);
        worst[lane].gain = gains[lane].gain;
        all_agree &= worst[lane].is_checked;
        for (int32_t k = 0; k < worst[lane].count; k++)
            worst[lane].changes[k] /= sqrt(gains[lane].gain);
    }
    return all_agree;
}

static void search_block(const SetSearch *s, int32_t first, int used) {
    for (int refinements = 0; refinements <= 2; refinements += 2) {
        WorstPair gains[LANES];
        if (!choose_sets(s, first, used, refinements, gains) ||
            (s->pairing.count > 0 && !choose_pairs(s, first, used, gains))) {
            s->study->lacks_memory = true;
            return;
        }
        if (check_sets(s, first, used, refinements, gains))
            return;
    }
}

static Status gather_sets(SetSearch *s, int32_t count, int32_t most_units) {
    NoiseStudy *study = s->study;
    bool are_sensors = study->unit_start[study->unit_count] == study->unit_count;
    double end = study->deadline;
    for (int32_t unit = 0; most_units > 0 && unit < study->unit_count; unit++)
        TRY(row_sets_add(study->ctx, &s->sets, study->unit_rows + study->unit_start[unit],
                         study->unit_start[unit + 1] - study->unit_start[unit]));
    study->deadline -= (1 - SHARE_FOR_SETS) * (end - clock_seconds());
    TRY(row_sets_weigh(study, &s->sets, 0));
    if (most_units >= 2 && are_sensors)
        TRY(pairing_make(study, &s->sets, &s->pairing));
    study->deadline = end - (1 - SHARE_FOR_SETS) / 4 * (end - clock_seconds());
    size_t first = s->sets.count;
    if (most_units > 1 + are_sensors)
        TRY(exhaustive_search(study, s->functionals, count, most_units, &s->sets));
    study->deadline = end;
    return row_sets_weigh(study, &s->sets, first);
}

Status worst_sets_find(NoiseStudy *study, const Functional *functionals, int32_t count,
                       int32_t most_units, WorstSet *worst) {
    AUTO(set_search_free) SetSearch s = {study, functionals, worst};
    TRY(gather_sets(&s, count, MIN(most_units, study->unit_count)));
#pragma omp parallel for schedule(dynamic) num_threads(study->threads) if (count > 4 * LANES)
    for (int32_t first = 0; first < count; first += LANES)
        if (study_goes_on(study, "exposing", first, count))
            search_block(&s, first, MIN(count - first, LANES));
    return study->lacks_memory ? OUT_OF_MEMORY(study->ctx) : SPC_OK;
}
