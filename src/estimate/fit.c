#include "estimate/fit.h"

#include <math.h>

#include "exact/arithmetic/elimination.h"
#include "grid/entries.h"
#include "grid/facts.h"
#include "grid/measurement.h"
#include "grid/units.h"

/* In sigmas. Beyond it, round-off would pass for errors. */
static const double LARGEST_READING = 1e12;
static const double LAW_TOLERANCE = 1e-6;

void fit_free(Fit *fit) {
    dense_design_free(&fit->dense);
    trial_free(&fit->trial);
    free(fit->unseen);
    study_end(&fit->study);
    noise_model_free(&fit->model);
    arena_free(&fit->memory);
    *fit = (Fit){0};
}

static bool has_these_rows(const Fit *fit, const double *values) {
    for (int32_t row = 0; fit->setting && row < fit->setting->pattern->m; row++)
        if (fit->is_read[row] == (isnan(values[row]) != 0))
            return false;
    return fit->setting != NULL;
}

static Status find_scales(Fit *fit) {
    const Pattern *p = fit->setting->pattern;
    const Design *d = &fit->model.ls.design;
    fit->offsets = ARENA_ARRAY(&fit->memory, double, d->m);
    fit->scales = ARENA_ARRAY(&fit->memory, double, d->m);
    fit->readings = ARENA_ZEROED(&fit->memory, double, d->m);
    if (fit->memory.failed)
        return OUT_OF_MEMORY(fit->setting->ctx);
    for (int32_t i = 0; i < d->m; i++) {
        int32_t row = fit->model.source_of[i];
        fit->offsets[i] = row_offset(p, row);
        fit->scales[i] = i < d->noisy ? row_sigma(p, row, fit->model.assumed) : row_scale(p, row);
    }
    return SPC_OK;
}

Status fit_make(const FitSetting *s, const double *values, Fit *fit) {
    const Pattern *p = s->pattern;
    if (has_these_rows(fit, values))
        return SPC_OK;
    fit_free(fit);
    fit->setting = s;
    fit->is_read = ARENA_ARRAY(&fit->memory, bool, p->m);
    if (!fit->is_read)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t row = 0; row < p->m; row++)
        fit->is_read[row] = !isnan(values[row]);
    fit->model = (NoiseModel){p, s->assumed_sigma, fit->is_read};
    TRY(noise_model_init(s->ctx, &fit->model, s->question, INFINITY));
    fit->unseen = unseen_shift(&fit->model.tableau, true);
    if (!fit->unseen)
        return OUT_OF_MEMORY(s->ctx);
    TRY(noise_model_study(s->ctx, &fit->model, s->question->by, 1, &fit->study));
    fit->study.deadline = s->deadline;
    TRY(find_scales(fit));
    return matrix_confirm(s->ctx, &fit->model.matrix);
}

Status fit_add_trial(Fit *fit) {
    return fit->trial.study ? SPC_OK : trial_init(&fit->study, &fit->trial);
}

Status fit_read(Fit *fit, const double *values) {
    const Design *d = &fit->model.ls.design;
    for (int32_t i = 0; i < d->m; i++) {
        int32_t row = fit->model.source_of[i];
        fit->readings[i] = (values[row] - fit->offsets[i]) / fit->scales[i];
        if (i < d->noisy && fabs(fit->readings[i]) > LARGEST_READING)
            return FAIL(fit->setting->ctx,
                        "%s reads %g, which is too large to weigh with a sigma of %g; leave the "
                        "reading out, or give a larger sigma",
                        labels_get(fit->setting->pattern->labels[ROWS], row, &(LabelBuffer){0}),
                        values[row], fit->scales[i]);
    }
    return SPC_OK;
}

void fit_solve(Fit *fit) {
    batch_fit(fit->study.batches, fit->readings);
}

static bool is_observable(const Fit *fit, int32_t state) {
    return scalar_is_zero(state_shift(&fit->model.system, fit->unseen, state));
}

double fit_asset(const Fit *fit, int32_t state) {
    if (!is_observable(fit, state))
        return NAN;
    Functional f = noise_model_asset(&fit->model, state);
    return batch_functional(fit->study.batches, 0, &f) + asset_offset(fit->setting->pattern, state);
}

static bool sees_only_observable(const Fit *fit, int32_t row) {
    const Pattern *p = fit->setting->pattern;
    bool is_known = true;
    if (p->grid && row_meter(p, row)->kind != ANGLE) {
        int32_t only;
        Positions lines = branches_read(p->grid, row_meter(p, row), &only);
        for (int32_t i = 0; i < lines.count; i++)
            is_known &= !p->grid->branches[lines.at[i]].in_service ||
                        is_observable(fit, p->n + lines.at[i]);
        return is_known;
    }
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
        is_known &= is_observable(fit, p->by_row.index[k]);
    return is_known;
}

/* The entry at a place in the order of the rows. */
static Functional term_of(const Fit *fit, int32_t row, int32_t place) {
    const Pattern *p = fit->setting->pattern;
    int32_t state = p->by_row.index[place], column = fit->model.place_of[state];
    double factor = row_scale(p, row) * p->value[pattern_find(p, row, state)];
    return (Functional){{column}, {factor}, column != NONE};
}

static double add_terms(const Fit *fit, int32_t row, double *size) {
    const Pattern *p = fit->setting->pattern;
    double sum = row_offset(p, row);
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        Functional f = term_of(fit, row, k);
        double term = batch_functional(fit->study.batches, 0, &f);
        sum += term;
        *size += fabs(term);
    }
    return sum;
}

double fit_row(const Fit *fit, int32_t row) {
    bool is_known = fit->is_read[row] || sees_only_observable(fit, row);
    return is_known ? add_terms(fit, row, &(double){0}) : NAN;
}

int32_t fit_broken_law(const Fit *fit, const double *values) {
    const Pattern *p = fit->setting->pattern;
    for (int32_t row = 0; row < p->m; row++) {
        double size = 1e-3;
        if (!pattern_protects(p, row) || isnan(values[row]) || !row_is_law(p, row))
            continue;
        double estimate = add_terms(fit, row, &size);
        if (fabs(estimate - values[row]) > LAW_TOLERANCE * size)
            return row;
    }
    return NONE;
}

double fit_row_variance(Fit *fit, int32_t row) {
    const Pattern *p = fit->setting->pattern;
    Batch *batch = fit->study.batches;
    batch_clear(batch);
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        Functional f = term_of(fit, row, k);
        batch_put_functional(batch, 0, &f);
    }
    batch_solve(batch);
    return *squared_lengths(batch->x, fit->model.ls.design.noisy).at;
}
