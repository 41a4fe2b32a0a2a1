#include "noise/pairs.h"

#include <math.h>

#include "core/pattern.h"

enum { MOST_LISTED = 400 };
static const double STRONG = 0.1;
/* Of 1 - c^2. The two overlap, since each sensor of a pair works c out for itself. */
static const double LEAST_FOR_FORMULA = 1e-4, MOST_FOR_SET = 2e-4;
/* A pair that could gain no more than this share beyond the best is not looked at. */
static const double GOOD_ENOUGH = 1 + 1e-6, CLEARLY_MORE = 1 + 1e-9;

void pairing_free(Pairing *p) {
    for (int32_t i = 0; i < p->count; i++)
        free(p->sensors[i].strong);
    free(p->sensors);
}

static bool suits_formula(double correlation) {
    return 1 - correlation * correlation >= LEAST_FOR_FORMULA;
}

/* After solve_for: the correlation of a lane's sensor with another. */
static double correlation_with(const Pairing *p, const Batch *batch, int lane, int32_t other) {
    return batch->x[p->sensors[other].row].at[lane] * p->sensors[other].inverse_length;
}

/* A lane whose sensor is NONE stays empty. */
static void solve_for(const Pairing *p, Batch *batch, const int32_t sensors[LANES]) {
    double largest = 0;
    batch_clear(batch);
    for (int lane = 0; lane < LANES; lane++)
        if (sensors[lane] != NONE) {
            const PairedSensor *sensor = &p->sensors[sensors[lane]];
            batch_put_reading(batch, lane, sensor->row, sensor->inverse_length);
            largest = fmax(largest, sensor->inverse_length);
        }
    batch_solve(batch);
    if (largest > 1e3)
        batch_refine(batch);
}

/* Keeps the nearly parallel ones too, for add_near_pairs. */
static bool list_couplings(const Pairing *p, const Batch *batch, int lane, int32_t own) {
    PairedSensor *sensor = &p->sensors[own];
    size_t capacity = 0;
    for (int32_t other = 0; other < p->count; other++) {
        double correlation = correlation_with(p, batch, lane, other), size = fabs(correlation);
        bool is_near = 1 - size * size < MOST_FOR_SET;
        if (other == own)
            continue;
        if (suits_formula(size))
            sensor->most = MAX(sensor->most, size);
        if (!is_near && (size < STRONG || sensor->strong_count >= MOST_LISTED)) {
            sensor->most_unlisted = MAX(sensor->most_unlisted, size);
            continue;
        }
        if (!RESERVE(sensor->strong, capacity, sensor->strong_count + 1))
            return false;
        sensor->strong[sensor->strong_count++] = (Coupling){other, correlation};
    }
    return true;
}

static void find_couplings(NoiseStudy *s, const Pairing *p) {
#pragma omp parallel for schedule(dynamic) num_threads(s->threads) if (p->count > 8 * LANES)
    for (int32_t first = 0; first < p->count; first += LANES) {
        int32_t sensors[LANES];
        if (!study_goes_on(s, "pairing", first, p->count)) {
            s->is_incomplete = true;
            continue;
        }
        for (int lane = 0; lane < LANES; lane++)
            sensors[lane] = first + lane < p->count && p->sensors[first + lane].inverse_length > 0
                                ? first + lane
                                : NONE;
        solve_for(p, study_batch(s), sensors);
        for (int lane = 0; lane < LANES; lane++)
            if (sensors[lane] != NONE && !list_couplings(p, study_batch(s), lane, sensors[lane]))
                s->lacks_memory = true;
    }
}

/* Sensors with exactly parallel residuals can stand in for each other, so the first serves for all.
 * Its pair with each of the others shows what they hide. */
static Status add_near_pairs(NoiseStudy *s, RowSets *sets, const Pairing *p, int32_t own) {
    const PairedSensor *sensor = &p->sensors[own];
    for (int32_t i = 0; sensor->inverse_length > 0 && i < sensor->strong_count; i++) {
        Coupling coupling = sensor->strong[i];
        PairedSensor *other = &p->sensors[coupling.other];
        int32_t rows[2] = {sensor->row, other->row};
        if (coupling.other < own || other->inverse_length == 0 ||
            1 - coupling.correlation * coupling.correlation >= MOST_FOR_SET)
            continue;
        TRY(row_sets_add(s->ctx, sets, rows, 2));
        if (s->hidden_attacks && s->hidden_attacks(s->judge, rows, 2) > 0)
            other->inverse_length = 0;
    }
    return SPC_OK;
}

Status pairing_make(NoiseStudy *s, RowSets *sets, Pairing *p) {
    p->sensors = mem_zeroed((size_t)s->unit_count, sizeof *p->sensors);
    if (!p->sensors)
        return OUT_OF_MEMORY(s->ctx);
    p->count = s->unit_count;
    for (int32_t i = 0; i < p->count; i++)
        p->sensors[i] =
            (PairedSensor){*sets->at[i].rows, sets->at[i].rank > 0 ? *sets->at[i].recipes : 0};
    find_couplings(s, p);
    if (s->lacks_memory)
        return OUT_OF_MEMORY(s->ctx);
    size_t first = sets->count;
    for (int32_t i = 0; i < p->count; i++)
        TRY(add_near_pairs(s, sets, p, i));
    return row_sets_weigh(s, sets, first);
}

/* One lane's search. A pair is looked at through the sensor with the larger u. */
typedef struct {
    const Pairing *pairing;
    const Lanes *u;
    int lane;
    int32_t top;   /* the sensor with the largest u */
    double second; /* the next largest u, squared */
    WorstPair *worst;
} PairSearch;

static void try_pair(const PairSearch *s, int32_t one, int32_t other, double correlation) {
    double a = s->u[one].at[s->lane], b = s->u[other].at[s->lane],
           spread = 1 - correlation * correlation;
    if (a * a + b * b - 2 * correlation * a * b <= CLEARLY_MORE * s->worst->gain * spread ||
        !suits_formula(correlation) || s->pairing->sensors[other].inverse_length == 0)
        return;
    const PairedSensor *first = &s->pairing->sensors[one], *second = &s->pairing->sensors[other];
    *s->worst = (WorstPair){(a * a + b * b - 2 * correlation * a * b) / spread,
                            {first->row, second->row},
                            {(a - correlation * b) / spread * first->inverse_length,
                             (b - correlation * a) / spread * second->inverse_length}};
}

static bool may_beat(const PairSearch *s, int32_t sensor, double correlation) {
    double own = s->u[sensor].at[s->lane] * s->u[sensor].at[s->lane];
    return own + MIN(own, s->second) > GOOD_ENOUGH * s->worst->gain * (1 - correlation);
}

static void find_top(PairSearch *s) {
    double first = 0;
    for (int32_t i = 0; i < s->pairing->count; i++) {
        double own = s->u[i].at[s->lane] * s->u[i].at[s->lane];
        if (own <= s->second)
            continue;
        s->second = MIN(own, first);
        s->top = own > first ? i : s->top;
        first = MAX(own, first);
    }
}

static void try_listed(const PairSearch *s) {
    for (int32_t i = 0; i < s->pairing->count; i++) {
        const PairedSensor *sensor = &s->pairing->sensors[i];
        if (!may_beat(s, i, sensor->most))
            continue;
        for (int32_t k = 0; k < sensor->strong_count; k++)
            try_pair(s, i, sensor->strong[k].other, sensor->strong[k].correlation);
    }
}

/* The next sensor after `last` whose unlisted pairs may matter, or NONE. */
static int32_t next_pending(const PairSearch *s, int32_t last) {
    for (int32_t i = last + 1; i < s->pairing->count; i++)
        if (i != s->top && may_beat(s, i, s->pairing->sensors[i].most_unlisted))
            return i;
    return NONE;
}

/* Tries every pair of one sensor a lane. False if there is none. */
static bool try_all_pairs(const PairSearch searches[LANES], Batch *batch,
                          const int32_t sensors[LANES]) {
    const Pairing *p = searches->pairing;
    bool has_any = false;
    for (int lane = 0; lane < LANES; lane++)
        has_any |= sensors[lane] != NONE;
    if (has_any)
        solve_for(p, batch, sensors);
    for (int32_t other = 0; has_any && other < p->count; other++)
        for (int lane = 0; lane < LANES; lane++)
            if (sensors[lane] != NONE)
                try_pair(&searches[lane], sensors[lane], other,
                         correlation_with(p, batch, lane, other));
    return has_any;
}

void pairs_search(const Pairing *p, Batch *batch, int used, Lanes *u, WorstPair worst[LANES]) {
    PairSearch searches[LANES];
    int32_t sensors[LANES];
    for (int32_t i = 0; i < p->count; i++) {
        u[i] = (Lanes){0};
        lanes_add(&u[i], p->sensors[i].inverse_length, &batch->x[p->sensors[i].row]);
    }
    for (int lane = 0; lane < LANES; lane++) {
        searches[lane] = (PairSearch){p, u, lane, NONE, .worst = &worst[lane]};
        if (lane < used)
            find_top(&searches[lane]);
        sensors[lane] = searches[lane].top;
    }
    try_all_pairs(searches, batch, sensors);
    for (int lane = 0; lane < used; lane++) {
        try_listed(&searches[lane]);
        sensors[lane] = next_pending(&searches[lane], NONE);
    }
    while (try_all_pairs(searches, batch, sensors))
        for (int lane = 0; lane < used; lane++)
            if (sensors[lane] != NONE)
                sensors[lane] = next_pending(&searches[lane], sensors[lane]);
}
