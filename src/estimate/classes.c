#include "estimate/classes.h"

#include "analysis/indices.h"

const char *asset_class_name(AssetClass kind) {
    static const char *const names[ASSET_CLASSES] = {"redundant", "unchecked", "calculated",
                                                     "unobservable"};
    return names[kind];
}

Status classify_assets(Context *ctx, const Pattern *p, const Question *question,
                       const Observability *observed, const Assets *assets, AssetClass *classes) {
    AUTO(indices_free) Indices indices = {0};
    AUTO(positions_free) Positions checked = {0};
    AUTO(positions_free) Positions unchecked = {0};
    Question by_sensor = *question;
    by_sensor.by = BY_SENSOR;
    TRY(analyse_indices(ctx, p, &by_sensor, &(IndexRequest){COLUMNS, 1, .states = &assets->states},
                        &indices));
    for (int32_t row = 0; row < p->m; row++)
        if (asset_read_by(p, row) != NONE)
            TRY(positions_add(ctx, positions_have(&observed->critical, row) ? &unchecked : &checked,
                              asset_read_by(p, row)));
    positions_sort(&checked);
    positions_sort(&unchecked);
    for (int32_t i = 0; i < assets->states.count; i++) {
        int32_t state = assets->states.at[i];
        classes[i] = indices.at[i].upper == 0                       ? UNOBSERVABLE
                     : !observed->has_lists || !indices.at[i].lower ? UNDECIDED_CLASS
                     : positions_have(&checked, state)              ? REDUNDANT
                     : positions_have(&unchecked, state)            ? UNCHECKED
                                                                    : CALCULATED;
    }
    return SPC_OK;
}
