#include "report/weak_points.h"

#include "analysis/devices.h"
#include "report/html.h"

enum { MOST_NAMED = 12 };

/* Each device of a smallest attack has a sensor that the attack changes, and whose index is
 * therefore as low. The devices of the attack that is named are left out. */
static Status find_others(Context *ctx, const Report *report, Counting by, Result *names,
                          Value list) {
    const Pattern *p = report->pattern;
    const Record *weakest = report->parts[WEAKEST_PART + by], *table = get_table(weakest, "table");
    const List *named = get_list(report->parts[COSPARK_PART + by], "rows");
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(ctx, p, by, &devices));
    AUTO_FREE bool *is_listed = mem_zeroed((size_t)devices.first_row.count, sizeof *is_listed);
    if (!is_listed)
        return OUT_OF_MEMORY(ctx);
    for (int64_t i = 0; i < named->count; i++)
        is_listed[devices.of_row[list_get(named, i, &(Item){0}).integer - 1]] = true;
    for (int64_t i = 0; i < table_length(table); i++) {
        int32_t row = (int32_t)table_cell(table, "row", i, &(Item){0}).integer - 1;
        DeviceName buffer;
        if (table_bounds(table, i).upper >= get_integer(weakest, "below") ||
            is_listed[devices.of_row[row]])
            continue;
        is_listed[devices.of_row[row]] = true;
        list_append(names, list,
                    text_value(names, is_in_device(p, by, row)
                                          ? device_name(p, by, row, &buffer)
                                          : sensor_name(p, row, &buffer.label)));
    }
    return names->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

static const char *lead_for(int32_t size, int64_t count) {
    if (size == 0)
        return "Besides, what is seen can be falsified with any one of:";
    if (size > 1)
        return "Attacks as small also go through";
    return count == 1 ? "Also enough by itself:" : "Each of these is also enough by itself:";
}

Status write_weak_points(Context *ctx, FILE *file, const Report *report, Counting by) {
    const Record *cospark = report->parts[COSPARK_PART + by],
                 *weakest = report->parts[WEAKEST_PART + by];
    AUTO(result_free) Result names;
    result_init(&names);
    Value others = growing_list(&names);
    if (!weakest)
        return SPC_OK;
    TRY(find_others(ctx, report, by, &names, others));
    int32_t size = record_bounds(cospark).upper;
    if (others.list->count > 0) {
        fprintf(file, "<b>%s</b> ", lead_for(size, others.list->count));
        html_names(file, others.list, MOST_NAMED);
        putc('.', file);
    }
    if (is_unproved(weakest) || is_unproved(cospark))
        fputs(" Others may be as weak.", file);
    else if (others.list->count == 0 && size > 0)
        html_say(file, report, "No other %s is as weak%s.", counted_noun(cospark, 1),
                 has(weakest, "fragile") || has(weakest, "upper_bound_only") ? " in this model"
                                                                             : "");
    return SPC_OK;
}
