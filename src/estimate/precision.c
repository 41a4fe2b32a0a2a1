#include "estimate/precision.h"

#include <math.h>

#include "grid/facts.h"
#include "noise/variances.h"

/* Where the values are themselves inexact, a residual with a smaller variance is none. */
static const double NO_VARIANCE = 1e-10;
static const double LEAST_LEVERAGE = 1e-3;

Status read_off_variances(const Fit *fit, const Positions *bad, double **known) {
    const Pattern *p = fit->setting->pattern;
    *known = mem_zeroed((size_t)asset_state_count(p), sizeof **known);
    if (!*known)
        return OUT_OF_MEMORY(fit->setting->ctx);
    for (int32_t i = 0; i < fit->model.ls.design.noisy; i++) {
        int32_t row = fit->model.source_of[i], asset = asset_read_by(p, row);
        double leverage = 1 - residuals_top(&fit->trial.residuals)->variance[i];
        if (asset != NONE && asset_is_line(p, asset) && leverage > LEAST_LEVERAGE &&
            !positions_have(bad, row))
            (*known)[asset] = leverage * fit->scales[i] * fit->scales[i];
    }
    return SPC_OK;
}

static Status find_sigmas(Fit *fit, const Positions *states, const double *known, Estimates *all) {
    AUTO_FREE Functional *functionals = mem_zeroed((size_t)states->count, sizeof *functionals);
    all->sigmas = mem_alloc((size_t)states->count, sizeof *all->sigmas);
    if (!functionals || !all->sigmas)
        return OUT_OF_MEMORY(fit->setting->ctx);
    for (int32_t i = 0; i < states->count; i++) {
        all->sigmas[i] = isnan(all->assets[i]) ? NAN : known[states->at[i]];
        if (all->sigmas[i] == 0)
            functionals[i] = noise_model_functional(&fit->model, states->at[i]);
    }
    TRY(estimate_variances(&fit->study, functionals, states->count, all->sigmas));
    for (int32_t i = 0; i < states->count; i++)
        all->sigmas[i] = sqrt(all->sigmas[i]);
    return SPC_OK;
}

static Status find_unchecked(Fit *fit, Positions *unchecked) {
    const NoiseStudy *s = &fit->study;
    if (!s->hidden_attacks)
        TRY(fit_add_trial(fit));
    for (int32_t i = 0; i < s->ls->design.noisy; i++) {
        bool is_checked = s->hidden_attacks
                              ? s->hidden_attacks(s->judge, &i, 1) == 0
                              : fit->trial.residuals.levels->variance[i] > NO_VARIANCE;
        if (!is_checked && !row_is_equation(fit->setting->pattern, fit->model.source_of[i]))
            TRY(positions_add(s->ctx, unchecked, fit->model.source_of[i]));
    }
    return SPC_OK;
}

/* A reading that was set aside has the residual that it would have if it alone were put back. */
static Status find_residuals(Fit *fit, const double *values, Estimates *all) {
    const Pattern *p = fit->setting->pattern;
    all->sensors = mem_alloc((size_t)p->m, sizeof *all->sensors);
    all->residuals = mem_alloc((size_t)p->m, sizeof *all->residuals);
    if (!all->sensors || !all->residuals)
        return OUT_OF_MEMORY(fit->setting->ctx);
    for (int32_t row = 0; row < p->m; row++) {
        all->sensors[row] = fit_row(fit, row);
        all->residuals[row] = NAN;
    }
    TRY(fit_add_trial(fit));
    residuals_read(&fit->trial.residuals, fit->readings);
    const ResidualLevel *level = fit->trial.residuals.levels;
    for (int32_t i = 0; i < fit->model.ls.design.noisy; i++)
        if (level->variance[i] > NO_VARIANCE)
            all->residuals[fit->model.source_of[i]] = level->residual[i] / sqrt(level->variance[i]);
    const Positions *bad = all->diagnoses->explanations;
    for (int32_t i = 0; i < bad->count; i++) {
        int32_t row = bad->at[i];
        double spread =
            hypot(row_sigma(p, row, fit->model.assumed), sqrt(fit_row_variance(fit, row)));
        all->residuals[row] = (values[row] - all->sensors[row]) / spread;
    }
    return SPC_OK;
}

Status find_precision(Fit *fit, const EstimateRequest *request, const double *values,
                      const double *known, Estimates *all) {
    TRY(request->wants_sensors ? find_residuals(fit, values, all)
                               : find_sigmas(fit, &request->assets->states, known, all));
    return find_unchecked(fit, &all->unchecked);
}
