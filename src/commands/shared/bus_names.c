#include "commands/shared/bus_names.h"

#include <inttypes.h>

#include "grid/bus_names.h"

static Value named_bus_item(const List *list, int64_t i, Item *storage) {
    static _Thread_local char text[LABEL_LIMIT + 32];
    const NamedBus *bus = (const NamedBus *)list->data + i;
    (void)storage;
    snprintf(text, sizeof text, "%" PRId64 " %s", bus->number, bus->name);
    return STATIC_TEXT(text);
}

static bool add_labels(NamedBuses *buses, Value labels) {
    for (int64_t i = 0; labels.kind == IS_LIST && i < labels.list->count; i++) {
        Item item;
        Value label = list_get(labels.list, i, &item);
        if (label.kind == IS_TEXT && !named_buses_add(buses, label.text))
            return false;
    }
    return true;
}

static bool add_result(NamedBuses *buses, const Record *r) {
    const Record *table = get(r, "table").kind == IS_TABLE ? get_table(r, "table") : NULL;
    if (has(r, "row_labels") &&
        !(add_labels(buses, get(r, "row_labels")) && add_labels(buses, get(r, "column_labels"))))
        return false;
    return !table ||
           (add_labels(buses, get(table, "label")) && add_labels(buses, get(table, "line")));
}

void describe_bus_names(const Call *call, Printer *out) {
    AUTO(named_buses_free) NamedBuses buses = {call->pattern};
    if (!call->pattern || !pattern_names_buses(call->pattern) ||
        !add_result(&buses, call->record) || buses.count == 0)
        return;
    print_text(out, "  Buses: ");
    print_list(out, 4, &(List){(int64_t)buses.count, named_bus_item, buses.at});
}
