#include "commands/shared/answer_fields.h"

#include "analysis/devices.h"
#include "dynamic/system.h"
#include "grid/facts.h"
#include "grid/units.h"
#include "result/lists.h"

Value size_value(int32_t size) {
    return size == NO_ATTACK ? NULL_VALUE : INTEGER_VALUE(size);
}

Value proved_value(Bounds bounds) {
    return bounds_certainty(bounds) == PROVED ? INTEGER_VALUE(bounds.upper) : NULL_VALUE;
}

void put_bounds(Call *call, const char *key, Bounds bounds) {
    put_text(call->record, "status", certainty_name(bounds_certainty(bounds)));
    put(call->record, key, proved_value(bounds));
    put(call->record, "lower", size_value(bounds.lower));
    put(call->record, "upper", size_value(bounds.upper));
    call->outlives_interrupt = bounds_certainty(bounds) == BOUNDED;
}

static Value naming_item(const List *list, int64_t i, Item *storage) {
    const char *name =
        naming_get(list->data, (int32_t)list_get(list->extra, i, storage).integer - 1);
    return name ? STATIC_TEXT(name) : NULL_VALUE;
}

static void release_pattern(void *held) {
    Pattern *pattern = held;
    pattern_drop(&pattern);
}

const Pattern *hold_pattern(Call *call, Pattern *pattern) {
    return result_hold(&call->result, pattern_retain(pattern), release_pattern);
}

Value naming_list(Call *call, const Naming *naming, Value rows) {
    if (rows.kind != IS_LIST)
        return NULL_VALUE;
    return computed_list(&call->result, (List){rows.list->count, naming_item, naming, rows.list});
}

Value device_list(Call *call, const Pattern *pattern, Counting by, const Positions *leaders) {
    Value names = growing_list(&call->result);
    for (int32_t i = 0; i < leaders->count; i++) {
        DeviceName buffer;
        list_append(&call->result, names,
                    text_value(&call->result, device_name(pattern, by, leaders->at[i], &buffer)));
    }
    return names;
}

static Status put_devices(Call *call, const Pattern *pattern, Counting by, const Attack *attack) {
    AUTO(positions_free) Positions leaders = {0};
    TRY(devices_among(call->ctx, pattern, by, &attack->rows, &leaders));
    put(call->record, "devices", device_list(call, pattern, by, &leaders));
    return SPC_OK;
}

/* `x` and `change` keep whole numbers whole. These fields have one scale, at which the largest
 * shift is one unit, and the units that engineers use. */
static void put_scaled(Call *call, const Pattern *p, const Attack *attack) {
    double *x = ARENA_ARRAY(&call->result.memory, double, attack->columns.count);
    double *change = ARENA_ARRAY(&call->result.memory, double, attack->rows.count), largest = 0;
    if (!x || !change)
        return;
    for (int32_t i = 0; i < attack->columns.count; i++)
        largest = fabs(attack->x[i]) > fabs(largest) ? attack->x[i] : largest;
    for (int32_t i = 0; i < attack->columns.count; i++)
        x[i] = attack->x[i] / largest;
    for (int32_t i = 0; i < attack->rows.count; i++)
        change[i] = attack->change[i] / largest * row_scale(p, attack->rows.at[i]) / state_scale(p);
    put(call->record, "scaled_x", real_list(&call->result, x, attack->columns.count));
    put(call->record, "scaled_change", real_list(&call->result, change, attack->rows.count));
    if (*state_unit(p) == '\0')
        return;
    put_text(call->record, "state_unit", state_unit(p));
    put_text(call->record, "power_unit", power_unit(p));
}

static void put_mode(Call *call, const Attack *attack, TimeBase time) {
    put(call->record, "eigenvalue", real_list(&call->result, attack->eigenvalue, 2));
    if (time != EITHER_TIME)
        put(call->record, "unstable",
            FLAG_VALUE(mode_stability(attack->eigenvalue, time) == UNSTABLE));
}

Status put_witness(Call *call, Pattern *pattern, Counting by, const Attack *attack) {
    Labels *const *labels = pattern->labels;
    Record *r = call->record;
    put_lines(r, "rows", "row_labels", labels[ROWS], &attack->rows);
    put_lines(r, "columns", "column_labels", labels[COLUMNS], &attack->columns);
    if (attack->x)
        put(r, "x", real_list(&call->result, attack->x, attack->columns.count));
    if (attack->is_mode)
        put_mode(call, attack, pattern->dynamics->time);
    if (attack->x && attack->change) {
        put(r, "change", real_list(&call->result, attack->change, attack->rows.count));
        put_scaled(call, pattern, attack);
    }
    if (pattern_has(pattern, FACT_TAG) && hold_pattern(call, pattern))
        put(r, "row_tags", naming_list(call, pattern_tags(pattern), get(r, "rows")));
    if (moves_all_angles_alike(pattern, attack))
        put(r, "all_angles_alike", FLAG_VALUE(true));
    return by == BY_SENSOR ? SPC_OK : put_devices(call, pattern, by, attack);
}

Value line_value(Call *call, const Pattern *p, int32_t branch) {
    return text_value(&call->result, grid_line(p, branch).name.text);
}

Value finite_value(double number) {
    return isfinite(number) ? REAL_VALUE(number) : NULL_VALUE;
}

Value asset_label(Call *call, const Assets *assets, int32_t asset) {
    return text_value(&call->result, labels_get(assets->labels, asset, &(LabelBuffer){0}));
}
