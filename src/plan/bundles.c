#include "plan/bundles.h"

#include <stdio.h>

#include "core/triplets.h"

/* A sensor in no device may have the label of a device. */
static Status append_name(Context *ctx, Labels *labels, const char *name) {
    char other[LABEL_LIMIT + 16];
    snprintf(other, sizeof other, "%s/2", name);
    return labels_append(ctx, labels, labels_find(labels, name) == NONE ? name : other);
}

Status bundles_make(Context *ctx, const Pattern *candidates, Counting by, Bundles *bundles) {
    if (!counts_devices(candidates, by))
        return SPC_OK;
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(ctx, candidates, by, &devices));
    AUTO(triplets_free) Triplets t = {.m = devices.first_row.count, .n = 1};
    TRY(labels_new(ctx, axis_prefix(ROWS), 0, &t.labels[ROWS]));
    for (int32_t i = 0; i < t.m; i++) {
        DeviceName buffer;
        TRY(append_name(ctx, t.labels[ROWS],
                        device_name(candidates, by, devices.first_row.at[i], &buffer)));
    }
    bundles->item_of = TAKE(devices.of_row);
    return triplets_to_pattern(ctx, &t, false, NULL, &bundles->list);
}

void bundles_free(Bundles *bundles) {
    pattern_drop(&bundles->list);
    free(TAKE(bundles->item_of));
}

void bundles_costs(const Bundles *bundles, const double *row_costs, int32_t rows, double *costs) {
    for (int32_t item = 0; item < bundles->list->m; item++)
        costs[item] = 0;
    for (int32_t row = 0; row < rows; row++)
        costs[bundles->item_of[row]] = MAX(costs[bundles->item_of[row]], row_costs[row]);
}

Status bundles_unpack(Context *ctx, const Bundles *bundles, int32_t rows, const Positions *chosen,
                      Positions *unpacked) {
    AUTO_FREE bool *is_chosen = positions_to_marks(chosen, bundles->list->m, true);
    if (!is_chosen)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < rows; row++)
        if (is_chosen[bundles->item_of[row]])
            TRY(positions_add(ctx, unpacked, row));
    return SPC_OK;
}
