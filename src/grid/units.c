#include "grid/units.h"

#include "grid/entries.h"
#include "grid/measurement.h"

static bool reads_state(const Pattern *p, int32_t row) {
    return p->grid && row_meter(p, row)->kind == ANGLE;
}

double row_scale(const Pattern *p, int32_t row) {
    return reads_state(p, row) ? state_scale(p) : power_scale(p);
}

double power_scale(const Pattern *p) {
    return p->grid && p->grid->base_mva > 0 ? p->grid->base_mva : 1;
}

double state_scale(const Pattern *p) {
    return p->grid && !p->grid->is_reactive ? 180 / M_PI : 1;
}

const char *power_unit(const Pattern *p) {
    if (!p->grid || p->grid->base_mva == 0)
        return p->grid ? "pu" : "";
    return p->grid->is_reactive ? "Mvar" : "MW";
}

const char *state_unit(const Pattern *p) {
    if (!p->grid)
        return "";
    return p->grid->is_reactive ? "pu" : "degrees";
}

const char *row_unit(const Pattern *p, int32_t row) {
    if (!p->grid || reads_state(p, row))
        return state_unit(p);
    return p->grid->is_reactive ? "Mvar" : "MW";
}

double asset_offset(const Pattern *p, int32_t state) {
    const Grid *g = p->grid;
    if (state < p->n || g->is_reactive)
        return 0;
    double radians = g->branches[state - p->n].shift * M_PI / 180;
    return -power_scale(p) * g->susceptances->rounded[state - p->n] * radians;
}

double row_offset(const Pattern *p, int32_t row) {
    if (!p->grid)
        return 0;
    const Meter *meter = row_meter(p, row);
    int32_t only;
    Positions branches = branches_read(p->grid, meter, &only);
    double sum = 0;
    for (int32_t i = 0; i < branches.count; i++) {
        const Branch *branch = &p->grid->branches[branches.at[i]];
        if (branch->in_service)
            sum +=
                (branch->ends[0] == meter->bus ? 1 : -1) * asset_offset(p, p->n + branches.at[i]);
    }
    return sum;
}

bool pattern_lacks_shifts(const Pattern *p) {
    return p->grid && p->grid->base_mva == 0 && !p->grid->is_reactive;
}
