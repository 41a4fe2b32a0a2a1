#include "plan/candidates.h"

#include <stdio.h>
#include <string.h>

#include "analysis/devices.h"
#include "core/edit.h"
#include "core/triplets.h"
#include "grid/edit.h"
#include "grid/measurement.h"
#include "grid/names.h"

static Status unplaced_meters(Context *ctx, const Pattern *p, Pattern **candidates) {
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, false, &g));
    TRY(grid_meter_fully(ctx, g, p->grid));
    return grid_to_pattern(ctx, &g, candidates);
}

/* Finds another grid's meter on this one, by its name. */
static Status same_meter(Context *ctx, const Pattern *p, const Pattern *other, int32_t row,
                         Meter *meter) {
    LabelBuffer buffer;
    if (!other->grid)
        return FAIL(ctx, "a grid's candidates are meters: give a meter file or another grid");
    if (other->grid->susceptances == p->grid->susceptances) { /* they are one network */
        *meter = *row_meter(other, row);
        meter->facts = row_facts(other, row);
        return SPC_OK;
    }
    TRY(meter_parse(ctx, p->grid, labels_get(other->labels[ROWS], row, &buffer), meter));
    meter->facts = row_facts(other, row);
    meter->is_phasor = row_meter(other, row)->is_phasor;
    return SPC_OK;
}

/* A meter with a tag that the grid has is that very meter, and so no candidate. */
static bool is_placed(const Pattern *p, const Meter *meter, const char *label,
                      bool offers_seconds) {
    if (meter->facts.tag)
        return naming_find(pattern_tags(p), meter->facts.tag) != NONE;
    return (!offers_seconds || meter->kind == ZERO_INJECTION) &&
           labels_find(p->labels[ROWS], label) != NONE;
}

/* Each is numbered as it would be among the grid's own. */
static Status listed_meters(Context *ctx, const Pattern *p, const Pattern *list,
                            bool offers_seconds, Pattern **candidates) {
    AUTO(grid_drop) Grid *all = NULL;
    AUTO(grid_drop) Grid *g = NULL;
    TRY(grid_copy(ctx, p->grid, true, &all));
    TRY(grid_copy(ctx, p->grid, false, &g));
    AUTO(placer_free) Placer placer = {all};
    for (int32_t row = 0; row < list->m; row++) {
        Meter meter;
        LabelBuffer buffer;
        TRY(same_meter(ctx, p, list, row, &meter));
        if (!grid_can_meter(list->grid, row_meter(list, row)) ||
            is_placed(p, &meter, labels_get(list->labels[ROWS], row, &buffer), offers_seconds))
            continue;
        TRY(place_meter(ctx, &placer, meter, AS_NEXT));
        TRY(grid_add_meter(ctx, g, all->meters[all->meter_count - 1]));
    }
    return grid_to_pattern(ctx, &g, candidates);
}

Status candidates_join_devices(Context *ctx, const Pattern *p, Pattern **loose) {
    if (!p->grid)
        return SPC_OK;
    AUTO(pattern_drop) Pattern *candidates = TAKE(*loose);
    AUTO_FREE const char **first_device =
        mem_zeroed((size_t)p->grid->bus_count, sizeof *first_device);
    AUTO(grid_drop) Grid *g = NULL;
    if (!first_device)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = p->grid->meter_count - 1; i >= 0; i--)
        if (p->grid->meters[i].facts.device)
            first_device[p->grid->meters[i].bus] = p->grid->meters[i].facts.device;
    TRY(grid_copy(ctx, p->grid, false, &g));
    for (int32_t row = 0; row < candidates->m; row++) {
        Meter meter = *row_meter(candidates, row);
        DeviceName buffer;
        if (!meter.facts.device)
            meter.facts.device = first_device[meter.bus]
                                     ? first_device[meter.bus]
                                     : device_name(candidates, BY_BUS, row, &buffer);
        TRY(grid_add_meter(ctx, g, meter));
    }
    return grid_to_pattern(ctx, &g, loose);
}

static Status add_meters(Context *ctx, const Pattern *p, const Pattern *candidates,
                         const Positions *chosen, Pattern **out) {
    AUTO_FREE Meter *meters = mem_alloc((size_t)chosen->count, sizeof *meters);
    if (!meters)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < chosen->count; i++)
        TRY(same_meter(ctx, p, candidates, chosen->at[i], &meters[i]));
    return grid_with_meters(ctx, p, meters, (size_t)chosen->count, AS_NEXT, out);
}

Status candidates_default(Context *ctx, const Pattern *p, Pattern **candidates) {
    if (p->grid)
        return unplaced_meters(ctx, p, candidates);
    AUTO(triplets_free) Triplets t = {.m = p->n, .n = p->n, .field = VALUES_INTEGER};
    t.labels[ROWS] = labels_retain(p->labels[COLUMNS]);
    t.labels[COLUMNS] = labels_retain(p->labels[COLUMNS]);
    for (int32_t column = 0; column < p->n; column++)
        TRY(triplets_add(ctx, &t, column, column, 1, 0));
    for (int32_t column = 0; p->state_costs && column < p->n; column++)
        TRY(fact_table_put(ctx, &t.facts, column, FACT_COST,
                           (FactValue){.number = p->state_costs[column]}));
    return triplets_to_pattern(ctx, &t, false, NULL, candidates);
}

void candidates_costs(const Pattern *candidates, double *costs) {
    for (int32_t row = 0; row < candidates->m; row++)
        costs[row] = fact_table_value(&candidates->facts, row, FACT_COST).number;
}

bool candidates_are_priced(const Pattern *p, const Pattern *candidates) {
    return p->grid || candidates_repeat(p, candidates);
}

bool candidates_repeat(const Pattern *p, const Pattern *candidates) {
    return candidates->labels[ROWS] == p->labels[COLUMNS];
}

static Status place_column(Context *ctx, const Pattern *p, const Pattern *list, int32_t column,
                           int32_t *place) {
    LabelBuffer buffer;
    const char *label = labels_get(list->labels[COLUMNS], column, &buffer);
    bool by_position = labels_are_plain(list->labels[COLUMNS]);
    if (by_position && list->n != p->n)
        return FAIL(ctx, "the candidates have %d unlabelled columns, but the pattern has %d",
                    list->n, p->n);
    *place = by_position ? column : labels_find(p->labels[COLUMNS], label);
    return *place != NONE ? SPC_OK
                          : FAIL(ctx, "the candidates see '%s', which is not a state", label);
}

Status candidates_from(Context *ctx, const Pattern *p, Pattern *list, bool offers_seconds,
                       Pattern **candidates) {
    if (p->grid)
        return listed_meters(ctx, p, list, offers_seconds, candidates);
    if (list->imaginary)
        return FAIL(ctx, "candidates cannot have complex values");
    AUTO(triplets_free) Triplets t = {.m = list->m, .n = p->n};
    t.field = list->value ? VALUES_REAL : VALUES_NONE;
    t.rounding = list->rounding;
    t.rounding_is_known = true;
    t.labels[ROWS] = labels_retain(list->labels[ROWS]);
    t.labels[COLUMNS] = labels_retain(p->labels[COLUMNS]);
    TRY(fact_table_copy(ctx, &list->facts, NULL, &t.facts));
    for (int32_t column = 0; column < list->n; column++) {
        int32_t place;
        TRY(place_column(ctx, p, list, column, &place));
        for (int32_t k = list->by_column.start[column]; k < list->by_column.start[column + 1]; k++)
            TRY(triplets_add(ctx, &t, list->by_column.index[k], place,
                             list->value ? list->value[k] : 0, 0));
    }
    return triplets_to_pattern(ctx, &t, true, NULL, candidates);
}

/* Labels a new row as PREFIX NAME, with /2, /3, ... when that is taken. `copy` counts the labels
 * tried for this name, so that many repeats stay linear. */
static Status append_label(Context *ctx, Labels *rows, const char *prefix, const char *name,
                           int32_t *copy) {
    char label[LABEL_LIMIT + 32];
    do {
        int length = snprintf(label, sizeof label, "%s%s", prefix, name);
        if (++*copy > 1)
            snprintf(label + length, sizeof label - (size_t)length, "/%d", *copy);
    } while (labels_find(rows, label) != NONE);
    return labels_append(ctx, rows, strlen(label) <= LABEL_LIMIT ? label : NULL);
}

static Status append_entries(Context *ctx, const Pattern *candidates, int32_t candidate,
                             int32_t row, Changes *changes) {
    const Adjacency *lines = &candidates->by_row;
    for (int32_t k = lines->start[candidate]; k < lines->start[candidate + 1]; k++) {
        int32_t entry = pattern_find(candidates, candidate, lines->index[k]);
        double value = candidates->value ? candidates->value[entry] : 1;
        TRY(changes_add(ctx, changes, (Change){row, lines->index[k], true, value}));
    }
    return SPC_OK;
}

/* A tag names one sensor, so a second copy of a candidate goes without. */
static Status append_facts(Context *ctx, Pattern *grown, int32_t row, SensorFacts facts) {
    if (facts.tag && naming_find(pattern_tags(grown), facts.tag) != NONE)
        facts.tag = NULL;
    return fact_table_set(ctx, &grown->facts, row, facts);
}

Status candidates_add(Context *ctx, const Pattern *p, const Pattern *candidates,
                      const Positions *chosen, Pattern **out) {
    if (p->grid)
        return add_meters(ctx, p, candidates, chosen, out);
    if (candidates->n != p->n)
        return FAIL(ctx, "these candidates are for another pattern");
    bool unnamed = candidates_repeat(p, candidates) || labels_are_plain(candidates->labels[ROWS]);
    AUTO(labels_drop) Labels *rows = NULL;
    AUTO(changes_free) Changes changes = {0};
    TRY(labels_select(ctx, p->labels[ROWS], NULL, axis_prefix(ROWS), &rows));
    int32_t copy = 0;
    for (int32_t i = 0; i < chosen->count; i++) {
        int32_t candidate = chosen->at[i];
        if (i > 0 && candidate != chosen->at[i - 1])
            copy = 0;
        LabelBuffer buffer;
        const char *name = labels_get(candidates->labels[ROWS], candidate, &buffer);
        TRY(append_label(ctx, rows, unnamed ? "new:" : "", name, &copy));
        TRY(append_entries(ctx, candidates, candidate, p->m + i, &changes));
    }
    if (p->value && !candidates->value && chosen->count > 0)
        context_note(ctx, "the candidates have no values, so their entries have the value 1");
    AUTO(pattern_drop) Pattern *grown = NULL;
    TRY(edit_entries(ctx, p, &changes, (Labels *[]){rows, NULL}, &grown));
    grown->rounding = rounding_coarser(p->rounding, candidates->rounding);
    for (int32_t i = 0; i < chosen->count; i++)
        TRY(append_facts(ctx, grown, p->m + i, row_facts(candidates, chosen->at[i])));
    *out = TAKE(grown);
    return SPC_OK;
}
