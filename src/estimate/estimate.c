#include "estimate/estimate.h"

#include <math.h>
#include <string.h>

#include "decode/chi_square.h"
#include "estimate/precision.h"
#include "grid/facts.h"
#include "grid/units.h"

/* Operations that go into proving that no set is better, shared among the snapshots. */
static const double ALLOWANCE = 6e8, LEAST_ALLOWANCE = 1e5;

typedef struct {
    FitSetting setting;
    const EstimateRequest *request;
    double allowance;
    Fit common;  /* of every row that is ever read */
    Fit special; /* for a snapshot whose gaps that cannot take */
    Fit cleaned; /* without the bad rows */
    double *values, *known_variances;
} Estimator;

static void estimator_free(Estimator *e) {
    fit_free(&e->common);
    fit_free(&e->special);
    fit_free(&e->cleaned);
    free(e->values);
    free(e->known_variances);
}

static Status start_on(Estimator *e, Fit *fit, const double *values, bool *can_weigh) {
    int32_t readings = 0;
    TRY(fit_add_trial(fit));
    TRY(fit_read(fit, values));
    for (int32_t i = 0; i < fit->model.ls.design.noisy; i++)
        readings += !isnan(fit->readings[i]);
    double asked = e->request->threshold;
    return trial_start(&fit->trial, fit->readings,
                       asked == AUTOMATIC_THRESHOLD ? default_threshold(readings) : asked,
                       can_weigh);
}

static Status start(Estimator *e, const double *values, Fit **fit) {
    bool can_weigh;
    *fit = &e->common;
    TRY(start_on(e, *fit, values, &can_weigh));
    if (can_weigh)
        return SPC_OK;
    *fit = &e->special;
    TRY(fit_make(&e->setting, values, *fit));
    return start_on(e, *fit, values, &can_weigh);
}

static Status name_explanations(Context *ctx, const Fit *fit, Diagnosis *d) {
    const Explanations *found = &fit->trial.found;
    d->explanations = mem_zeroed(found->count, sizeof *d->explanations);
    if (!d->explanations)
        return OUT_OF_MEMORY(ctx);
    d->explanation_count = (int32_t)found->count;
    for (size_t i = 0; i < found->count; i++) {
        for (int32_t k = 0; k < found->at[i].units.count; k++) {
            Positions rows = unit_rows(&fit->study, found->at[i].units.at[k]);
            for (int32_t j = 0; j < rows.count; j++)
                TRY(positions_add(ctx, &d->explanations[i], fit->model.source_of[rows.at[j]]));
        }
        positions_sort(&d->explanations[i]);
    }
    return SPC_OK;
}

static Status diagnose(Estimator *e, Fit *fit, Diagnosis *d) {
    const Design *design = &fit->model.ls.design;
    const Residuals *residuals = &fit->trial.residuals;
    d->threshold = fit->trial.threshold;
    d->chi_square_before = residuals_top(residuals)->chi_square;
    if (!e->request->keeps_all)
        TRY(decode(&fit->trial, &fit->dense, e->allowance, &d->reach));
    d->freedom = design->m - design->n - residuals->depth;
    d->chi_square = d->freedom > 0 ? residuals_top(residuals)->chi_square : 0;
    return name_explanations(e->setting.ctx, fit, d);
}

static Status solve_without(Estimator *e, const double *values, const Positions *bad) {
    memcpy(e->values, values, (size_t)e->setting.pattern->m * sizeof *values);
    for (int32_t i = 0; i < bad->count; i++)
        e->values[bad->at[i]] = NAN;
    TRY(fit_make(&e->setting, e->values, &e->cleaned));
    return fit_read(&e->cleaned, e->values);
}

/* Leaves *solved as a fit with the state. A whole device may take the last sight of a state with
 * it, and only the exact engine can tell which. */
static Status estimate_one(Estimator *e, const double *values, bool stands_alone, Diagnosis *d,
                           Fit **solved) {
    TRY(start(e, values, solved));
    const Residuals *residuals = &(*solved)->trial.residuals;
    int32_t gaps = residuals->depth;
    TRY(diagnose(e, *solved, d));
    const Positions *bad = d->explanations;
    if (stands_alone)
        TRY(read_off_variances(*solved, bad, &e->known_variances));
    if (bad->count > 0 && (stands_alone || residuals->depth < gaps + bad->count)) {
        if (stands_alone) /* its memory serves the next */
            fit_free(*solved);
        TRY(solve_without(e, values, bad));
        *solved = &e->cleaned;
    } else {
        TRY(residuals_correct(residuals, (*solved)->readings));
    }
    fit_solve(*solved);
    d->broken_law = fit_broken_law(*solved, values);
    d->is_consistent = d->broken_law == NONE && chi_square_is_consistent(d->chi_square, d->freedom);
    return SPC_OK;
}

/* Leaves in e->values a number for each row that is ever read. */
static Status survey_readings(Estimator *e, Snapshots *snapshots, Positions *missing) {
    const Pattern *p = e->setting.pattern;
    for (int32_t row = 0; row < p->m; row++) {
        bool is_equation = row_is_equation(p, row);
        e->values[row] = NAN;
        for (int32_t i = 0; i < snapshots->count; i++) {
            double *value = &snapshot_at(snapshots, i)[row];
            *value = is_equation && isnan(*value) ? 0 : *value;
            e->values[row] = isnan(*value) ? e->values[row] : 0;
        }
        if (isnan(e->values[row]))
            TRY(positions_add(e->setting.ctx, missing, row));
    }
    return SPC_OK;
}

static Status estimate_all(Estimator *e, const Snapshots *snapshots, Estimates *all) {
    const Positions *states = &e->request->assets->states;
    bool stands_alone = naming_count(&snapshots->times) == 0;
    for (int32_t i = 0; i < snapshots->count; i++) {
        Fit *solved;
        TRY(context_progress(e->setting.ctx, "estimating", i, snapshots->count));
        Status status =
            estimate_one(e, snapshot_at(snapshots, i), stands_alone, &all->diagnoses[i], &solved);
        if (status == SPC_ERROR && !stands_alone)
            return context_prefix(e->setting.ctx, status, "at %s",
                                  naming_get(&snapshots->times, i));
        TRY(status);
        for (int32_t k = 0; k < states->count; k++)
            all->assets[(size_t)i * (size_t)states->count + (size_t)k] =
                fit_asset(solved, states->at[k]);
        if (stands_alone)
            TRY(find_precision(solved, e->request, snapshots->values, e->known_variances, all));
    }
    return SPC_OK;
}

Status estimate_snapshots(Context *ctx, const Pattern *p, const Question *question,
                          const EstimateRequest *request, Snapshots *snapshots, Estimates *all) {
    AUTO(estimator_free)
    Estimator e = {{ctx, p, question, request->assumed_sigma, clock_seconds() + question->seconds},
                   request,
                   fmax(ALLOWANCE / snapshots->count, LEAST_ALLOWANCE),
                   .values = mem_alloc((size_t)p->m, sizeof(double))};
    TRY(require_known_units(ctx, p, request->assets));
    if (pattern_lacks_shifts(p))
        context_warn(ctx, "this grid came without its base MVA and phase shifts; if it has phase "
                          "shifters, the estimates are wrong, so load the case again");
    all->count = snapshots->count;
    all->diagnoses = mem_zeroed((size_t)all->count, sizeof *all->diagnoses);
    all->assets =
        mem_alloc((size_t)all->count * (size_t)request->assets->states.count, sizeof *all->assets);
    if (!e.values || !all->diagnoses || !all->assets)
        return OUT_OF_MEMORY(ctx);
    TRY(survey_readings(&e, snapshots, &all->missing));
    TRY(fit_make(&e.setting, e.values, &e.common));
    return estimate_all(&e, snapshots, all);
}
