#include "analysis/exposure.h"

#include "analysis/attack.h"
#include "analysis/indices.h"
#include "noise/worst_sets.h"

enum { MOST_SEARCHED_ATTACKS = 50 };
static const double SHARE_FOR_INDICES = 0.4, LEAST_SECONDS = 0.3;

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    const Question *question;
    const ExposureRequest *request;
    double deadline;
    Indices indices;
    NoiseModel model;
    NoiseStudy study;
    Positions weighed; /* the assets that are observable */
    Functional *functionals;
    WorstSet *worst;
} Exposing;

static void exposing_free(Exposing *x) {
    for (int32_t i = 0; x->worst && i < x->weighed.count; i++)
        worst_set_free(&x->worst[i]);
    free(x->worst);
    free(x->functionals);
    positions_free(&x->weighed);
    study_end(&x->study);
    noise_model_free(&x->model);
    indices_free(&x->indices);
}

void exposures_free(Exposures *e) {
    for (int32_t i = 0; e->at && i < e->count; i++) {
        positions_free(&e->at[i].rows);
        free(e->at[i].changes);
    }
    free(e->at);
    free(e->order);
}

double exposure_shift(const Exposure *e) {
    return sqrt(fmax(e->lower * e->lower - e->noise * e->noise, 0));
}

static Status find_unbounded(Exposing *x, Exposures *e) {
    Question part = *x->question;
    part.seconds = SHARE_FOR_INDICES * (x->deadline - clock_seconds());
    IndexRequest request = {COLUMNS, x->request->attacked + 1,
                            .states = &x->request->assets->states};
    TRY(analyse_indices(x->ctx, x->pattern, &part, &request, &x->indices));
    e->fragility = x->indices.fragility;
    for (int32_t i = 0; i < e->count; i++) {
        Bounds index = x->indices.at[i];
        e->at[i] = (Exposure){index.upper <= x->request->attacked ? INFINITY : 0, INFINITY, NAN,
                              .has_attack = index.upper == 0};
        if (index.lower > 0)
            TRY(positions_add(x->ctx, &x->weighed, i));
    }
    return SPC_OK;
}

static int by_source(const void *a, const void *b) {
    return *(const int32_t *)a - *(const int32_t *)b;
}

/* Rows that the attack all but leaves alone are still taken, with their device. */
static Status name_attack(const Exposing *x, const WorstSet *worst, Exposure *e) {
    for (int32_t k = 0; k < worst->count; k++)
        TRY(positions_add(x->ctx, &e->rows, x->model.source_of[worst->rows[k]]));
    positions_sort(&e->rows);
    e->has_attack = !worst->is_unbounded || worst->count > 0;
    if (worst->is_unbounded)
        return SPC_OK;
    e->changes = mem_alloc((size_t)worst->count, sizeof *e->changes);
    for (int32_t k = 0; e->changes && k < worst->count; k++) {
        int32_t row = x->model.source_of[worst->rows[k]];
        const int32_t *place =
            bsearch(&row, e->rows.at, (size_t)e->rows.count, sizeof row, by_source);
        e->changes[place - e->rows.at] = x->request->threshold * worst->changes[k] *
                                         row_sigma(x->pattern, row, x->request->assumed_sigma);
    }
    return e->changes ? SPC_OK : OUT_OF_MEMORY(x->ctx);
}

static Status take_result(const Exposing *x, int32_t i, Exposures *all) {
    const WorstSet *worst = &x->worst[i];
    Exposure *e = &all->at[x->weighed.at[i]];
    if (!worst->is_weighed)
        return SPC_OK;
    e->noise = x->request->threshold * worst->noise;
    if (!worst->is_unbounded)
        e->lower = x->request->threshold * worst->deviation;
    if (worst->is_checked && !x->study.is_incomplete &&
        x->indices.at[x->weighed.at[i]].lower > x->request->attacked)
        e->upper = e->lower;
    return name_attack(x, worst, e);
}

static Status report_some(const Exposing *x, const Exposures *all, const int32_t *weighed, int used,
                          double *shift) {
    Batch *batch = x->study.batches;
    batch_clear(batch);
    for (int lane = 0; lane < used; lane++)
        worst_set_put_shift(batch, lane, &x->functionals[weighed[lane]], &x->worst[weighed[lane]]);
    batch_solve(batch);
    batch_refine(batch);
    for (int lane = 0; lane < used; lane++) {
        int32_t asset = x->weighed.at[weighed[lane]];
        double scale = x->request->limits[asset] /
                       batch_functional(batch, lane, &x->functionals[weighed[lane]]);
        for (int32_t state = 0; state < x->pattern->n; state++) {
            int32_t column = x->model.place_of[state];
            shift[state] =
                scale * batch_functional(batch, lane, &(Functional){{column}, {1}, column != NONE});
        }
        TRY(x->request->on_excess(x->request->owner, asset, &all->at[asset].rows, shift));
    }
    return SPC_OK;
}

static Status report_excesses(const Exposing *x, const Exposures *all) {
    AUTO(positions_free) Positions excessive = {0};
    AUTO_FREE double *shift = mem_alloc((size_t)x->pattern->n, sizeof *shift);
    if (!shift)
        return OUT_OF_MEMORY(x->ctx);
    for (int32_t i = 0; i < x->weighed.count; i++) {
        int32_t asset = x->weighed.at[i];
        if (all->at[asset].changes &&
            exceeds_limit(all->at[asset].lower, x->request->limits[asset]))
            TRY(positions_add(x->ctx, &excessive, i));
    }
    for (int32_t first = 0; first < excessive.count && !context_cancelled(x->ctx); first += LANES)
        TRY(report_some(x, all, excessive.at + first, MIN(excessive.count - first, LANES), shift));
    return SPC_OK;
}

static Status weigh_assets(Exposing *x, Exposures *e) {
    const ExposureRequest *request = x->request;
    x->model = (NoiseModel){x->pattern, request->assumed_sigma};
    TRY(noise_model_init(x->ctx, &x->model, x->question, x->deadline));
    TRY(noise_model_study(x->ctx, &x->model, x->question->by, request->attacked, &x->study));
    x->study.deadline = x->deadline;
    x->functionals = mem_alloc((size_t)x->weighed.count, sizeof *x->functionals);
    x->worst = mem_zeroed((size_t)x->weighed.count, sizeof *x->worst);
    if (!x->functionals || !x->worst)
        return OUT_OF_MEMORY(x->ctx);
    for (int32_t i = 0; i < x->weighed.count; i++) {
        x->functionals[i] =
            noise_model_functional(&x->model, request->assets->states.at[x->weighed.at[i]]);
        x->worst[i].is_unbounded = isinf(e->at[x->weighed.at[i]].lower);
    }
    TRY(worst_sets_find(&x->study, x->functionals, x->weighed.count, request->attacked, x->worst));
    for (int32_t i = 0; i < x->weighed.count; i++)
        TRY(take_result(x, i, e));
    if (request->on_excess)
        TRY(report_excesses(x, e));
    return matrix_confirm(x->ctx, &x->model.matrix);
}

/* The numbers show what most unbounded assets fall to, and the exact engine finds some of the rest.
 */
static Status find_missing_attacks(const Exposing *x, Exposures *all) {
    for (int32_t i = 0, searched = 0; i < all->count && searched < MOST_SEARCHED_ATTACKS; i++) {
        AUTO(attack_free) Attack attack = {0};
        Exposure *e = &all->at[i];
        Question rest = *x->question;
        rest.seconds = (x->deadline - clock_seconds()) / 2;
        if (!isinf(e->lower) || e->has_attack || rest.seconds <= 0 || context_cancelled(x->ctx))
            continue;
        searched++;
        Target target = {ON_STATE, x->request->assets->states.at[i]};
        TRY(analyse_attack_below(x->ctx, x->pattern, &rest, target, x->request->attacked + 1,
                                 &attack));
        e->has_attack = attack.size.upper <= x->request->attacked;
        positions_free(&e->rows);
        e->rows = attack.rows;
        attack.rows = (Positions){0};
    }
    return SPC_OK;
}

static int worst_first(const void *a, const void *b, void *exposures) {
    int32_t i = *(const int32_t *)a, j = *(const int32_t *)b;
    const Exposure *left = &((const Exposures *)exposures)->at[i],
                   *right = &((const Exposures *)exposures)->at[j];
    if ((float)left->lower != (float)right->lower) /* so that round-off does not order equal ones */
        return left->lower > right->lower ? -1 : 1;
    return i - j;
}

Status analyse_exposure(Context *ctx, const Pattern *p, const Question *question,
                        const ExposureRequest *request, Exposures *e) {
    AUTO(exposing_free)
    Exposing x = {ctx, p, question, request,
                  clock_seconds() + fmax(question->seconds, LEAST_SECONDS)};
    TRY(require_known_units(ctx, p, request->assets));
    e->count = request->assets->states.count;
    e->at = mem_zeroed((size_t)e->count, sizeof *e->at);
    e->order = mem_alloc((size_t)e->count, sizeof *e->order);
    if (!e->at || !e->order)
        return OUT_OF_MEMORY(ctx);
    TRY(find_unbounded(&x, e));
    Status status = x.weighed.count > 0 && !context_cancelled(ctx) ? weigh_assets(&x, e) : SPC_OK;
    if (status != SPC_CANCELLED)
        TRY(status);
    if (!request->limits)
        TRY(find_missing_attacks(&x, e));
    for (int32_t i = 0; i < e->count; i++)
        e->order[i] = i;
    qsort_r(e->order, (size_t)e->count, sizeof *e->order, worst_first, e);
    return SPC_OK;
}
