#include "estimate/simulation.h"

#include <math.h>

#include "decode/chi_square.h"
#include "estimate/estimates.h"
#include "grid/facts.h"
#include "grid/units.h"

/* Operations that go into proving each draw's answer. */
static const double ALLOWANCE = 3e7;
static const double TYPICAL_READING = 100; /* in sigmas */

void simulation_free(Simulation *s) {
    fit_free(&s->fit);
    positions_free(&s->pool);
    positions_free(&s->false_units);
    free(s->attack);
}

static double draw_normal(Rng *rng) {
    double radius = sqrt(-2 * log(rng_unit(rng)));
    return radius * cos(2 * M_PI * rng_unit(rng));
}

/* Between three and five quarters of the size, with either sign. */
static double draw_error(Simulation *s) {
    double size = s->size * (0.75 + rng_unit(&s->rng) / 2);
    return rng_below(&s->rng, 2) ? size : -size;
}

/* The attack's smallest change becomes one sigma, so that every error is plain. */
static Status weigh_attack(Simulation *s) {
    const Pattern *p = s->setting.pattern;
    const Fit *fit = &s->fit;
    int32_t noisy = fit->model.ls.design.noisy, next = 0;
    double smallest = INFINITY;
    s->attack = mem_zeroed((size_t)noisy, sizeof *s->attack);
    if (!s->attack)
        return OUT_OF_MEMORY(s->setting.ctx);
    for (int32_t i = 0; i < noisy && next < s->worst->rows.count; i++) {
        int32_t row = fit->model.source_of[i];
        if (row != s->worst->rows.at[next])
            continue;
        s->attack[i] = s->worst->change[next++] * row_scale(p, row) / fit->scales[i];
        smallest = s->attack[i] != 0 ? fmin(smallest, fabs(s->attack[i])) : smallest;
    }
    for (int32_t i = 0; i < noisy; i++)
        s->attack[i] /= smallest;
    return SPC_OK;
}

static bool may_corrupt(const Simulation *s, int32_t unit) {
    Positions rows = unit_rows(&s->fit.study, unit);
    for (int32_t i = 0; s->attack && i < rows.count; i++)
        if (s->attack[rows.at[i]] != 0)
            return true;
    return !s->attack;
}

Status simulation_begin(Simulation *s) {
    AUTO_FREE double *zeros = mem_zeroed((size_t)s->setting.pattern->m, sizeof *zeros);
    if (!zeros)
        return OUT_OF_MEMORY(s->setting.ctx);
    TRY(fit_make(&s->setting, zeros, &s->fit));
    TRY(fit_add_trial(&s->fit));
    if (s->threshold == AUTOMATIC_THRESHOLD)
        s->threshold = default_threshold(s->fit.model.ls.design.noisy);
    if (s->worst)
        TRY(weigh_attack(s));
    for (int32_t unit = 0; unit < s->fit.study.unit_count; unit++)
        if (may_corrupt(s, unit))
            TRY(positions_add(s->setting.ctx, &s->pool, unit));
    return SPC_OK;
}

/* The residuals do not depend on the state, so a draw needs none. */
static Status draw_readings(Simulation *s, int32_t errors) {
    double *readings = s->fit.readings, multiple = draw_error(s);
    for (int32_t i = 0; i < s->fit.model.ls.design.m; i++)
        readings[i] = i < s->fit.model.ls.design.noisy ? draw_normal(&s->rng) : 0;
    rng_shuffle(&s->rng, s->pool.at, s->pool.count);
    s->false_units.count = 0;
    for (int32_t k = 0; k < MIN(errors, s->pool.count); k++) {
        Positions rows = unit_rows(&s->fit.study, s->pool.at[k]);
        TRY(positions_add(s->setting.ctx, &s->false_units, s->pool.at[k]));
        for (int32_t i = 0; i < rows.count; i++)
            readings[rows.at[i]] += s->attack ? multiple * s->attack[rows.at[i]] : draw_error(s);
    }
    return SPC_OK;
}

static bool holds_all(const Positions *ascending, const Positions *some) {
    for (int32_t i = 0; i < some->count; i++)
        if (!positions_have(ascending, some->at[i]))
            return false;
    return true;
}

static Outcome judge_draw(const Simulation *s) {
    const Trial *t = &s->fit.trial;
    const Design *d = &s->fit.model.ls.design;
    size_t right = 0;
    for (size_t i = 0; i < t->found.count; i++)
        right += holds_all(&t->found.at[i].units, &s->false_units);
    if (right > 0)
        return right == t->found.count ? RECOVERED : AMBIGUOUS;
    bool is_quiet = t->units.count == 0 &&
                    chi_square_is_consistent(t->residuals.levels->chi_square, d->m - d->n);
    return is_quiet ? FOOLED : DETECTED;
}

Status simulation_draw(Simulation *s, int32_t errors, Outcome *outcome) {
    Fit *fit = &s->fit;
    SearchReach reach;
    TRY(draw_readings(s, errors));
    fit->study.deadline = clock_seconds() + s->setting.question->seconds;
    TRY(trial_start(&fit->trial, fit->readings, s->threshold, &(bool){0}));
    TRY(decode(&fit->trial, &fit->dense, ALLOWANCE, &reach));
    *outcome = judge_draw(s);
    s->unproved += *outcome != RECOVERED && !reach.is_exhaustive;
    return SPC_OK;
}

/* The state that fits random readings obeys the laws. Streams mostly flow forwards. */
static Status draw_state(Simulation *s, double *values) {
    const Pattern *p = s->setting.pattern;
    for (int32_t row = 0; row < p->m; row++) {
        double share = p->is_flowsheet ? 0.5 + rng_unit(&s->rng) : draw_normal(&s->rng) / 2;
        double sigma = row_sigma(p, row, s->setting.assumed_sigma);
        values[row] = row_is_equation(p, row) ? 0 : TYPICAL_READING * share * sigma;
    }
    TRY(fit_read(&s->fit, values));
    fit_solve(&s->fit);
    for (int32_t row = 0; row < p->m; row++)
        values[row] = row_is_equation(p, row) && row_is_law(p, row) ? NAN : fit_row(&s->fit, row);
    return SPC_OK;
}

Status simulation_readings(Simulation *s, double *values, Positions *false_rows) {
    const Fit *fit = &s->fit;
    int32_t noisy = fit->model.ls.design.noisy;
    AUTO_FREE double *errors = mem_copy(fit->readings, (size_t)noisy, sizeof *errors);
    if (!errors)
        return OUT_OF_MEMORY(s->setting.ctx);
    TRY(draw_state(s, values));
    for (int32_t i = 0; i < noisy; i++)
        values[fit->model.source_of[i]] += errors[i] * fit->scales[i];
    for (int32_t k = 0; k < s->false_units.count; k++) {
        Positions rows = unit_rows(&fit->study, s->false_units.at[k]);
        for (int32_t i = 0; i < rows.count; i++)
            if (!s->attack || s->attack[rows.at[i]] != 0)
                TRY(positions_add(s->setting.ctx, false_rows, fit->model.source_of[rows.at[i]]));
    }
    positions_sort(false_rows);
    return SPC_OK;
}
