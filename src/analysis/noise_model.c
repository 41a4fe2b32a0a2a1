#include "analysis/noise_model.h"

#include <string.h>

#include "dynamic/system.h"
#include "exact/arithmetic/elimination.h"
#include "grid/facts.h"
#include "grid/measurement.h"
#include "grid/units.h"

enum { WIDEST_JUDGED = 64 };
static const double ANGLE_SIGMA = 0.05, VOLTAGE_SIGMA = 0.005;

double row_sigma(const Pattern *p, int32_t row, double assumed) {
    double own = fact_table_value(&p->facts, row, FACT_SIGMA).number;
    if (row_is_law(p, row))
        return 0;
    if (own > 0 || assumed != DEFAULT_SIGMA)
        return own > 0 ? own : assumed;
    if (!p->grid || row_meter(p, row)->kind != ANGLE)
        return 1;
    return p->grid->is_reactive ? VOLTAGE_SIGMA : ANGLE_SIGMA;
}

int32_t count_assumed_sigmas(const Pattern *p) {
    int32_t count = 0;
    for (int32_t row = 0; row < p->m; row++)
        count += !row_is_law(p, row) && fact_table_value(&p->facts, row, FACT_SIGMA).number <= 0;
    return count;
}

Status require_real_values(Context *ctx, const Pattern *p, const char *what) {
    TRY(refuse_dynamics(ctx, p, what));
    if (p->value && !p->imaginary)
        return SPC_OK;
    return FAIL(ctx, "%s needs real values, and this pattern has %s", what,
                p->value ? "complex ones" : "none");
}

/* Flows in MW against sigmas in MW need no base, but angles beside them do. */
Status require_known_units(Context *ctx, const Pattern *p, const Assets *assets) {
    bool has_angle = false, has_power = false;
    if (!p->grid || p->grid->base_mva > 0)
        return SPC_OK;
    for (int32_t row = 0; row < p->m; row++)
        if (row_sigma(p, row, DEFAULT_SIGMA) > 0)
            *(row_meter(p, row)->kind == ANGLE ? &has_angle : &has_power) = true;
    for (int32_t i = 0; i < assets->states.count; i++)
        *(asset_is_line(p, assets->states.at[i]) ? &has_power : &has_angle) = true;
    if (!has_angle || !has_power)
        return SPC_OK;
    return FAIL(ctx,
                "this needs the grid's base MVA, to weigh angles against powers, but its file or "
                "workspace had none; load the case again, from a file that gives it");
}

void noise_model_free(NoiseModel *model) {
    least_squares_free(&model->ls);
    free(model->lawful_shift);
    sketch_free(&model->sketch);
    tableau_free(&model->tableau);
    system_free(&model->system);
    matrix_free(&model->matrix);
    arena_free(&model->memory);
}

/* The laws go first, so that their pivots are an independent set of them. */
static Status eliminate_all(Context *ctx, NoiseModel *model, double deadline, Positions *laws) {
    const Pattern *p = model->pattern;
    const System *s = &model->system;
    bool *has_law = ARENA_ZEROED(&model->memory, bool, s->m);
    int32_t *law_of = ARENA_ARRAY(&model->memory, int32_t, s->m);
    if (model->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        if (s->merged_as[row] != NONE && row_is_law(p, row)) {
            has_law[s->merged_as[row]] = true;
            law_of[s->merged_as[row]] = row;
        }
    Tableau *t = &model->tableau;
    TRY(tableau_init(ctx, t, s, false));
    bool is_done = eliminate(ctx, t, has_law, deadline);
    for (size_t k = 0; k < t->pivot_count; k++)
        TRY(positions_add(ctx, laws, law_of[t->pivots[k].row]));
    model->lawful_shift = t->full ? NULL : unseen_shift(t, true);
    if (!model->lawful_shift)
        return OUT_OF_MEMORY(ctx);
    is_done = is_done && eliminate(ctx, t, NULL, deadline);
    return t->full ? OUT_OF_MEMORY(ctx) : is_done ? SPC_OK : SPC_CANCELLED;
}

static void append_row(NoiseModel *model, int32_t row, Design *d) {
    const Pattern *p = model->pattern;
    double sigma = row_sigma(p, row, model->assumed),
           factor = sigma > 0 ? row_scale(p, row) / sigma : 1;
    int32_t end = d->rows.start[d->m];
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        int32_t column = p->by_row.index[k];
        if (model->place_of[column] == NONE)
            continue;
        d->rows.index[end] = model->place_of[column];
        d->rows.value[end++] = factor * p->value[pattern_find(p, row, column)];
    }
    model->source_of[d->m] = row;
    d->rows.start[++d->m] = end;
}

/* The columns that got no pivot are held at zero, which changes no observable estimate. */
static Status make_design(Context *ctx, NoiseModel *model, const Positions *laws, Design *d) {
    const Pattern *p = model->pattern;
    Arena *memory = &model->memory;
    *d = (Design){.rows = {ARENA_ZEROED(memory, int32_t, p->m + 1),
                           ARENA_ARRAY(memory, int32_t, p->nnz),
                           ARENA_ARRAY(memory, double, p->nnz)}};
    model->source_of = ARENA_ARRAY(memory, int32_t, p->m);
    model->place_of = ARENA_ARRAY(memory, int32_t, p->n);
    if (memory->failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++)
        model->place_of[column] = model->tableau.spent[column] ? d->n++ : NONE;
    for (int32_t row = 0; row < p->m; row++)
        if ((model->is_read ? model->is_read[row] : model->system.merged_as[row] != NONE) &&
            !row_is_law(p, row))
            append_row(model, row, d);
    d->noisy = d->m;
    for (int32_t i = 0; i < laws->count; i++)
        append_row(model, laws->at[i], d);
    return SPC_OK;
}

Status noise_model_init(Context *ctx, NoiseModel *model, const Question *question,
                        double deadline) {
    const Pattern *p = model->pattern;
    AUTO(positions_free) Positions laws = {0};
    Design design;
    bool *all = ARENA_ARRAY(&model->memory, bool, p->n); /* a choice of columns has no gauges */
    if (!all)
        return OUT_OF_MEMORY(ctx);
    memset(all, true, (size_t)p->n * sizeof *all);
    Valuation valuation = valuations_for(p, question).at[0];
    valuation.by = BY_SENSOR;
    TRY(matrix_for(ctx, p, valuation, &model->matrix));
    TRY(system_build(ctx, &model->matrix, (Selection){model->is_read, all}, &model->system));
    TRY(eliminate_all(ctx, model, deadline, &laws));
    TRY(make_design(ctx, model, &laws, &design));
    return least_squares_init(ctx, &model->ls, design, deadline);
}

/* Takes a multiple of the pivot out of a sketch, without dividing. */
static void reduce_sketch(const Field *field, Scalar *sketch, const Scalar *pivot, int place,
                          int width) {
    Scalar own = sketch[place];
    for (int k = 0; !scalar_is_zero(own) && k < width; k++)
        sketch[k] = scalar_less_product(field, scalar_multiply(field, sketch[k], pivot[place]), own,
                                        pivot[k]);
}

/* Parallel rows hide something only if all are taken, and then as their sketches depend. */
static int count_hidden_attacks(const void *judge, const int32_t *rows, int count) {
    const NoiseModel *model = judge;
    const System *s = &model->system;
    Scalar kept[WIDEST_JUDGED][WIDEST_JUDGED];
    int width = MIN(model->sketch.width, count), rank = 0, hidden = 0;
    for (int i = 0; i < count; i++) {
        int32_t merged = s->merged_as[model->source_of[rows[i]]], taken = 1;
        for (int k = 0; k < i; k++)
            taken += s->merged_as[model->source_of[rows[k]]] == merged;
        if (merged == NONE || taken < s->members[merged])
            continue;
        if (rank == width)
            return -1;
        memcpy(kept[rank], sketch_of(&model->sketch, merged), (size_t)width * sizeof(Scalar));
        for (int k = 0; k < rank; k++)
            reduce_sketch(&s->field, kept[rank], kept[k], k, width);
        if (scalar_is_zero(kept[rank][rank]))
            hidden++;
        else
            rank++;
    }
    return hidden;
}

/* start[unit + 1] is the write position of a unit, and so ends as its end. */
static Status list_units(Context *ctx, NoiseModel *model, Counting by, NoiseStudy *study) {
    const Pattern *p = model->pattern;
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(ctx, p, by, &devices));
    int32_t noisy = model->ls.design.noisy,
            *unit_of = arena_filled(&model->memory, devices.first_row.count, NONE);
    int32_t *start = study->unit_start = ARENA_ZEROED(&model->memory, int32_t, noisy + 2);
    study->unit_rows = ARENA_ARRAY(&model->memory, int32_t, noisy);
    if (model->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < noisy; row++) {
        int32_t *unit = &unit_of[devices.of_row[model->source_of[row]]];
        if (pattern_protects(p, model->source_of[row]))
            continue;
        *unit = *unit == NONE ? study->unit_count++ : *unit;
        start[*unit + 2]++;
    }
    for (int32_t unit = 0; unit < study->unit_count; unit++)
        start[unit + 2] += start[unit + 1];
    for (int32_t row = 0; row < noisy; row++)
        if (!pattern_protects(p, model->source_of[row]))
            study->unit_rows[start[unit_of[devices.of_row[model->source_of[row]]] + 1]++] = row;
    return SPC_OK;
}

Status noise_model_study(Context *ctx, NoiseModel *model, Counting by, int32_t most_units,
                         NoiseStudy *study) {
    *study = (NoiseStudy){ctx, &model->ls, .judge = model};
    TRY(list_units(ctx, model, by, study));
    int64_t widest = 1;
    for (int32_t unit = 0; unit < study->unit_count; unit++)
        widest = MAX(widest,
                     (int64_t)most_units * (study->unit_start[unit + 1] - study->unit_start[unit]));
    if (field_is_modular(&model->system.field)) {
        TRY(sketch_draw(ctx, &model->tableau, (int)MIN(widest, WIDEST_JUDGED), &model->sketch));
        study->hidden_attacks = count_hidden_attacks;
    }
    return study_begin(study);
}

static void add_term(const NoiseModel *model, int32_t column, double factor, Functional *f) {
    if (column == NONE || model->place_of[column] == NONE)
        return;
    f->columns[f->count] = model->place_of[column];
    f->factors[f->count++] = factor;
}

Functional noise_model_asset(const NoiseModel *model, int32_t state) {
    const Pattern *p = model->pattern;
    Functional f = {0};
    if (!asset_is_line(p, state)) {
        add_term(model, state, state_scale(p), &f);
        return f;
    }
    const Grid *g = p->grid;
    double factor = power_scale(p) * g->susceptances->rounded[state - p->n];
    add_term(model, g->column_of[g->branches[state - p->n].ends[0]], factor, &f);
    add_term(model, g->column_of[g->branches[state - p->n].ends[1]], -factor, &f);
    return f;
}

Functional noise_model_functional(const NoiseModel *model, int32_t state) {
    bool is_fixed = scalar_is_zero(state_shift(&model->system, model->lawful_shift, state));
    return is_fixed ? (Functional){0} : noise_model_asset(model, state);
}
