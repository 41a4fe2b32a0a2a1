#include "analysis/devices.h"

#include <inttypes.h>
#include <stdio.h>

#include "grid/measurement.h"

const char *counting_name(Counting by) {
    static const char *const names[] = {"sensor", "device", "bus"};
    return names[by];
}

bool counts_devices(const Pattern *p, Counting by) {
    return by == BY_BUS || (by == BY_DEVICE && pattern_has(p, FACT_DEVICE));
}

/* A bus, or a place among the device names; NONE for a sensor that counts alone. */
static int32_t group_of(const Pattern *p, Counting by, int32_t row) {
    if (by == BY_BUS) {
        const Meter *meter = row_meter(p, row);
        return meter->is_probe || meter->kind == ZERO_INJECTION ? NONE : meter->bus;
    }
    return by == BY_DEVICE ? naming_place(pattern_devices(p), row) : NONE;
}

Status devices_find(Context *ctx, const Pattern *p, Counting by, Devices *devices) {
    AUTO(arena_free) Arena scratch = {0};
    int32_t groups = by == BY_BUS ? p->grid->bus_count : naming_count(pattern_devices(p));
    int32_t *device_of_group = arena_filled(&scratch, groups, NONE);
    *devices = (Devices){mem_alloc((size_t)p->m, sizeof *devices->of_row)};
    if (scratch.failed || !devices->of_row)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++) {
        int32_t group = group_of(p, by, row);
        if (group != NONE && device_of_group[group] != NONE) {
            devices->of_row[row] = device_of_group[group];
            continue;
        }
        devices->of_row[row] = devices->first_row.count;
        if (group != NONE)
            device_of_group[group] = devices->first_row.count;
        TRY(positions_add(ctx, &devices->first_row, row));
    }
    return SPC_OK;
}

void devices_free(Devices *devices) {
    free(TAKE(devices->of_row));
    positions_free(&devices->first_row);
}

Status devices_among(Context *ctx, const Pattern *p, Counting by, const Positions *rows,
                     Positions *leaders) {
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(ctx, p, by, &devices));
    for (int32_t i = 0; i < rows->count; i++)
        TRY(positions_add(ctx, leaders, devices.first_row.at[devices.of_row[rows->at[i]]]));
    positions_sort(leaders);
    return SPC_OK;
}

bool is_in_device(const Pattern *p, Counting by, int32_t row) {
    return group_of(p, by, row) != NONE;
}

const char *device_name(const Pattern *p, Counting by, int32_t row, DeviceName *buffer) {
    int32_t group = group_of(p, by, row);
    if (group == NONE)
        return labels_get(p->labels[ROWS], row, &buffer->label);
    if (by == BY_DEVICE)
        return naming_name(pattern_devices(p), group);
    snprintf(buffer->bus, sizeof buffer->bus, "bus:%" PRId64, p->grid->buses[group].number);
    return buffer->bus;
}
