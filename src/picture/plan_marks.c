#include "picture/plan_marks.h"

#include <string.h>

#include "analysis/devices.h"

/* The meters come in the order of their items, or nearly, so the search goes on from the last. */
static int32_t find_item(const Record *plan, const Pattern *hardened, int32_t row, int32_t last) {
    const List *labels = get_list(get_table(plan, "table"), "label");
    bool is_bus = strcmp(get_text(plan, "by"), "bus") == 0 &&
                  strcmp(get_text(plan, "action"), "protect") == 0;
    const char *name = device_name(hardened, is_bus ? BY_BUS : BY_DEVICE, row, &(DeviceName){0});
    for (int64_t step = 0; step < labels->count; step++) {
        int64_t item = (MAX(last, 0) + step) % labels->count;
        if (strcmp(list_get(labels, item, &(Item){0}).text, name) == 0)
            return (int32_t)item;
    }
    return NONE;
}

static bool has_earlier_meter(const Site *sites, int32_t row) {
    Site own = sites[row];
    for (int32_t other = 0; own.kind != NOWHERE && other < row; other++)
        if (sites[other].kind == own.kind && sites[other].node == own.node &&
            sites[other].link == own.link)
            return true;
    return false;
}

Status plan_marks_read(Context *ctx, const Pattern *p, const Pattern *hardened, const Record *plan,
                       Arena *memory, PlanMarks *marks) {
    AUTO(network_free) Network network = {0};
    *marks = (PlanMarks){hardened, ARENA_ARRAY(memory, PlannedMeter, hardened->m)};
    if (!marks->at)
        return OUT_OF_MEMORY(ctx);
    if (pattern_has_network(hardened))
        TRY(network_of(ctx, hardened, &network));
    for (int32_t row = 0, item = NONE; row < hardened->m; row++) {
        bool is_new = row >= p->m;
        if (!is_new && pattern_protects(p, row) == pattern_protects(hardened, row))
            continue;
        item = has(plan, "unit") ? find_item(plan, hardened, row, item) : marks->count;
        marks->at[marks->count++] = (PlannedMeter){
            row, item, is_new, is_new && network.sites && has_earlier_meter(network.sites, row),
            network.sites ? network.sites[row] : (Site){NOWHERE}};
    }
    return SPC_OK;
}
