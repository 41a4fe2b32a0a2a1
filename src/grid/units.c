#include "grid/units.h"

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
