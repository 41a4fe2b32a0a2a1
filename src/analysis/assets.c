#include "analysis/assets.h"

#include <string.h>

#include "core/text.h"
#include "edit/selection.h"
#include "grid/facts.h"
#include "grid/measurement.h"
#include "grid/units.h"

void assets_free(Assets *assets) {
    positions_free(&assets->states);
    labels_drop(&assets->labels);
    free(assets->is_listed);
    free(assets->weights);
    free(assets->limits);
}

int32_t asset_state_count(const Pattern *p) {
    return p->n + (p->grid ? p->grid->branch_count : 0);
}

static bool is_asset_by_default(const Pattern *p, int32_t state) {
    return !p->grid || (asset_is_line(p, state) && p->grid->branches[state - p->n].in_service);
}

static Status add_state(Context *ctx, const Pattern *p, int32_t state, Assets *assets) {
    if (!assets->labels)
        TRY(labels_new(ctx, axis_prefix(COLUMNS), 0, &assets->labels));
    if (!assets->is_listed)
        assets->is_listed = mem_zeroed((size_t)asset_state_count(p), sizeof *assets->is_listed);
    if (!assets->is_listed)
        return OUT_OF_MEMORY(ctx);
    if (assets->is_listed[state])
        return SPC_OK;
    assets->is_listed[state] = true;
    TRY(positions_add(ctx, &assets->states, state));
    return labels_append(ctx, assets->labels,
                         asset_is_line(p, state)
                             ? grid_line(p, state - p->n).name.text
                             : labels_get(p->labels[COLUMNS], state, &(LabelBuffer){0}));
}

Status assets_add_all(Context *ctx, const Pattern *p, Assets *assets) {
    for (int32_t state = 0; state < asset_state_count(p); state++)
        if (is_asset_by_default(p, state))
            TRY(add_state(ctx, p, state, assets));
    return assets->states.count > 0 ? SPC_OK : FAIL(ctx, "the grid has no line in service");
}

Status asset_of_line(Context *ctx, const Pattern *p, const char *name, int32_t *state) {
    int32_t branch;
    TRY(require_grid(ctx, p, "a line"));
    TRY(line_parse(ctx, p->grid, name, &branch));
    *state = p->n + branch;
    return is_asset_by_default(p, *state) ? SPC_OK
                                          : FAIL(ctx, "the line %s is open, and has no flow", name);
}

static Status add_matching_lines(Context *ctx, const Pattern *p, const char *wildcard,
                                 Assets *assets) {
    bool is_found = false;
    for (int32_t state = p->n; state < asset_state_count(p); state++) {
        char name[GRID_NAME_SIZE];
        const int32_t *ends = p->grid->branches[state - p->n].ends;
        if (!is_asset_by_default(p, state) ||
            (!wildcard_matches(wildcard, line_name(p->grid, state - p->n, ends[0], name)) &&
             !wildcard_matches(wildcard, line_name(p->grid, state - p->n, ends[1], name))))
            continue;
        is_found = true;
        TRY(add_state(ctx, p, state, assets));
    }
    return is_found ? SPC_OK : FAIL(ctx, "no line in service matches '%s'", wildcard);
}

Status assets_add(Context *ctx, const Pattern *p, const char *name, Assets *assets) {
    AUTO(positions_free) Positions states = {0};
    int32_t state;
    if (p->grid && strncmp(name, "bus:", strlen("bus:")) != 0) {
        if (is_wildcard(name))
            return add_matching_lines(ctx, p, name, assets);
        TRY(asset_of_line(ctx, p, name, &state));
        return add_state(ctx, p, state, assets);
    }
    TRY(select_item(ctx, p, COLUMNS, name, &states));
    for (int32_t i = 0; i < states.count; i++)
        TRY(add_state(ctx, p, states.at[i], assets));
    return SPC_OK;
}

const char *asset_noun(const Pattern *p, int32_t state) {
    if (!p->grid)
        return p->is_flowsheet ? "stream" : "state";
    if (asset_is_line(p, state))
        return "line";
    return p->grid->is_reactive ? "the voltage" : "the angle";
}

const char *asset_unit(const Pattern *p, int32_t state) {
    if (!asset_is_line(p, state))
        return state_unit(p);
    return p->grid->is_reactive ? "Mvar" : "MW";
}

int32_t asset_read_by(const Pattern *p, int32_t row) {
    if (row_is_equation(p, row))
        return NONE;
    if (p->grid && row_meter(p, row)->kind == FLOW)
        return p->n + row_meter(p, row)->branch;
    if (p->grid && row_meter(p, row)->kind != ANGLE)
        return NONE;
    return degree(&p->by_row, row) == 1 ? p->by_row.index[p->by_row.start[row]] : NONE;
}
