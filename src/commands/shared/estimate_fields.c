#include "commands/shared/estimate_fields.h"

#include <stdio.h>

#include "analysis/noise_model.h"
#include "commands/shared/answer_fields.h"
#include "grid/facts.h"
#include "result/lists.h"

static Value row_labels(Call *call, const Positions *rows) {
    return label_list(&call->result, call->pattern->labels[ROWS],
                      position_list(&call->result, rows->at, rows->count));
}

static Value list_alternatives(Call *call, const Diagnosis *d) {
    Value all = growing_list(&call->result);
    for (int32_t i = 1; i < d->explanation_count; i++)
        list_append(&call->result, all, row_labels(call, &d->explanations[i]));
    return all;
}

static Status put_devices(Call *call, const Estimation *e, const Diagnosis *d) {
    Value alternatives = growing_list(&call->result);
    for (int32_t i = 0; i < d->explanation_count; i++) {
        AUTO(positions_free) Positions leaders = {0};
        TRY(devices_among(call->ctx, e->pattern, e->by, &d->explanations[i], &leaders));
        Value names = device_list(call, e->pattern, e->by, &leaders);
        if (i == 0)
            put(call->record, "devices", names);
        else
            list_append(&call->result, alternatives, names);
    }
    put(call->record, "alternative_devices", alternatives);
    return SPC_OK;
}

static void put_asset_table(Call *call, const Estimation *e) {
    Record *table =
        put_table(call->record, "table", (const char *[]){"label", "estimate", "sigma", NULL});
    for (int32_t i = 0; i < e->assets->states.count; i++)
        TABLE_ROW(table, asset_label(call, e->assets, i), finite_value(e->estimates->assets[i]),
                  finite_value(e->estimates->sigmas[i]));
}

static void put_sensor_table(Call *call, const Estimation *e) {
    const Pattern *p = e->pattern;
    const Estimates *all = e->estimates;
    Record *table =
        put_table(call->record, "table",
                  (const char *[]){"label", "reading", "estimate", "residual", "bad", NULL});
    for (int32_t row = 0; row < p->m; row++)
        if (!row_is_equation(p, row) || !row_is_law(p, row))
            TABLE_ROW(
                table,
                text_value(&call->result, labels_get(p->labels[ROWS], row, &(LabelBuffer){0})),
                finite_value(e->snapshots->values[row]), finite_value(all->sensors[row]),
                finite_value(all->residuals[row]),
                FLAG_VALUE(positions_have(all->diagnoses->explanations, row)));
}

static Status put_snapshot(Call *call, const Estimation *e) {
    const Diagnosis *d = e->estimates->diagnoses;
    Record *r = call->record;
    put_lines(r, "bad", "bad_labels", e->pattern->labels[ROWS], d->explanations);
    put(r, "ambiguous", FLAG_VALUE(d->explanation_count > 1));
    put(r, "alternatives", list_alternatives(call, d));
    put(r, "exhaustive", FLAG_VALUE(d->reach.is_exhaustive));
    put(r, "chi_square_before", REAL_VALUE(d->chi_square_before));
    put(r, "chi_square", REAL_VALUE(d->chi_square));
    put_integer(r, "freedom", d->freedom);
    put(r, "consistent", FLAG_VALUE(d->is_consistent));
    put(r, "threshold", REAL_VALUE(d->threshold));
    put(r, "unchecked_labels", row_labels(call, &e->estimates->unchecked));
    (e->estimates->sensors ? put_sensor_table : put_asset_table)(call, e);
    return e->by == BY_SENSOR ? SPC_OK : put_devices(call, e, d);
}

static Value asset_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    return finite_value(((const double *)list->data)[i * list->number]);
}

/* An asset that is called as one of the other columns gets "asset:" before its name. */
static void put_asset_columns(Call *call, const Estimation *e, Record *table) {
    Arena *memory = &call->result.memory;
    int32_t count = e->assets->states.count, times = e->snapshots->count;
    const double *values =
        arena_copy(memory, e->estimates->assets, (size_t)count * (size_t)times, sizeof *values);
    for (int32_t i = 0; values && i < count; i++) {
        char key[LABEL_LIMIT + sizeof "asset:"];
        const char *label = labels_get(e->assets->labels, i, &(LabelBuffer){0});
        snprintf(key, sizeof key, "%s%s", has(table, label) ? "asset:" : "", label);
        const char *kept = arena_text(memory, key);
        if (kept)
            put(table, kept,
                computed_list(&call->result, (List){times, asset_item, values + i, NULL, count}));
    }
}

static Status put_series(Call *call, const Estimation *e) {
    AUTO(positions_free) Positions ever_bad = {0};
    Record *r = call->record;
    Record *table = put_table(r, "table",
                              (const char *[]){"time", "chi_square", "consistent", "bad_labels",
                                               "ambiguous", "alternatives", NULL});
    bool is_ambiguous = false, is_exhaustive = true, is_consistent = true;
    for (int32_t i = 0; i < e->snapshots->count; i++) {
        const Diagnosis *d = &e->estimates->diagnoses[i];
        TABLE_ROW(table, text_value(&call->result, naming_get(&e->snapshots->times, i)),
                  REAL_VALUE(d->chi_square),
                  d->freedom > 0 || !d->is_consistent ? FLAG_VALUE(d->is_consistent) : NULL_VALUE,
                  row_labels(call, d->explanations), FLAG_VALUE(d->explanation_count > 1),
                  list_alternatives(call, d));
        is_ambiguous |= d->explanation_count > 1;
        is_exhaustive &= d->reach.is_exhaustive;
        is_consistent &= d->is_consistent;
        for (int32_t k = 0; k < d->explanations->count; k++)
            TRY(positions_add(call->ctx, &ever_bad, d->explanations->at[k]));
    }
    positions_sort(&ever_bad);
    if (table)
        put_asset_columns(call, e, table);
    put_integer(r, "snapshots", e->snapshots->count);
    put_lines(r, "bad", "bad_labels", e->pattern->labels[ROWS], &ever_bad);
    put(r, "ambiguous", FLAG_VALUE(is_ambiguous));
    put(r, "exhaustive", FLAG_VALUE(is_exhaustive));
    put(r, "consistent", FLAG_VALUE(is_consistent));
    return SPC_OK;
}

/* Those that are so in any snapshot. */
static Value list_unobservable(Call *call, const Estimation *e) {
    Value labels = growing_list(&call->result);
    size_t count = (size_t)e->assets->states.count, total = count * (size_t)e->snapshots->count;
    for (size_t asset = 0; asset < count; asset++) {
        size_t place = asset;
        while (place < total && !isnan(e->estimates->assets[place]))
            place += count;
        if (place < total)
            list_append(&call->result, labels, asset_label(call, e->assets, (int32_t)asset));
    }
    return labels;
}

/* The least that holds for every snapshot. */
static void put_reach(Call *call, const Estimates *all) {
    int32_t size = INT32_MAX, broken = NONE;
    bool is_cut_short = false;
    for (const Diagnosis *d = all->diagnoses; d < all->diagnoses + all->count; d++) {
        size = d->reach.is_exhaustive ? size : MIN(size, d->reach.size);
        is_cut_short |= d->reach.is_cut_short;
        broken = broken == NONE ? d->broken_law : broken;
    }
    put(call->record, "searched_size", size == INT32_MAX ? NULL_VALUE : INTEGER_VALUE(size));
    put(call->record, "cut_short", FLAG_VALUE(is_cut_short));
    if (broken != NONE)
        context_warn(call->ctx,
                     "the laws and the exact readings contradict each other, as at %s; give the "
                     "readings sigmas",
                     labels_get(call->pattern->labels[ROWS], broken, &(LabelBuffer){0}));
}

static void put_unit(Call *call, const Assets *assets) {
    const char *unit = asset_unit(call->pattern, *assets->states.at);
    for (int32_t i = 1; i < assets->states.count; i++)
        if (asset_is_line(call->pattern, assets->states.at[i]) !=
            asset_is_line(call->pattern, *assets->states.at))
            return;
    if (*unit)
        put_text(call->record, "unit", unit);
}

Status put_estimates(Call *call, const Estimation *e) {
    const Positions *missing = &e->estimates->missing;
    int32_t assumed = count_assumed_sigmas(e->pattern);
    TRY(naming_count(&e->snapshots->times) > 0 ? put_series(call, e) : put_snapshot(call, e));
    put(call->record, "missing_labels", row_labels(call, missing));
    put(call->record, "unobservable_labels", list_unobservable(call, e));
    put_reach(call, e->estimates);
    put_unit(call, e->assets);
    for (int32_t i = 0; i < missing->count; i++)
        assumed -= !row_is_law(e->pattern, missing->at[i]) &&
                   row_facts(e->pattern, missing->at[i]).sigma <= 0;
    put_integer(call->record, "assumed", assumed);
    return SPC_OK;
}
