#include "io/network/pandapower/buses.h"

#include <string.h>

#include "core/disjoint_sets.h"
#include "core/number.h"

/* `leader` is by row, and leads to the row with the lowest index of those joined. */
static Status is_in_service(const Frame *frame, int32_t row, bool *in_service) {
    *in_service = true;
    return frame_blame(frame, row, frame_flag(frame, row, "in_service", in_service));
}

static Status join_at_switch(const Net *net, int32_t row, int32_t *leader) {
    const Frame *switches = &net->switches, *buses = &net->buses;
    bool joins = true;
    double ohms = 0;
    int32_t ends[2];
    if (strcmp(frame_text(switches, row, "et"), "b") != 0)
        return SPC_OK;
    TRY(frame_flag(switches, row, "closed", &joins));
    TRY(frame_number(switches, row, "z_ohm", &ohms));
    for (int end = 0; end < 2; end++) {
        bool in_service;
        TRY(frame_follow(switches, row, end == 0 ? "bus" : "element", buses, &ends[end]));
        TRY(is_in_service(buses, ends[end], &in_service));
        joins &= in_service;
        ends[end] = root_of(leader, ends[end]);
    }
    int lower = frame_index(buses, ends[1]) < frame_index(buses, ends[0]);
    if (joins && ohms <= 0)
        leader[ends[!lower]] = ends[lower];
    return SPC_OK;
}

static void set_place(Bus *bus, json_t *x, json_t *y) {
    if (bus->has_place || !json_is_number(x) || !json_is_number(y))
        return;
    bus->has_place = true;
    bus->x = json_number_value(x);
    bus->y = json_number_value(y);
}

/* Version 3 has a GeoJSON point, as text or not. A place that cannot be read is only left out. */
static void read_point(Bus *bus, json_t *geo) {
    AUTO(json_drop)
    json_t *parsed = json_is_string(geo) ? json_loads(json_string_value(geo), 0, NULL) : NULL;
    json_t *point = json_object_get(parsed ? parsed : geo, "coordinates");
    set_place(bus, json_array_get(point, 0), json_array_get(point, 1));
}

static Status read_places(Net *net) {
    AUTO(frame_free) Frame places = {0};
    Bus *buses = net->draft.grid->buses;
    Status status = frame_open(net->draft.ctx, net->tables, "bus_geodata", &places);
    if (status != SPC_ERROR)
        TRY(status);
    for (int32_t i = 0; i < net->buses.rows; i++) {
        IndexedRow bus = net->buses.sorted[i];
        int32_t row = frame_find(&places, (double)bus.index);
        if (!buses[net->bus_of[bus.row]].has_place)
            read_point(&buses[net->bus_of[bus.row]], frame_cell(&net->buses, bus.row, "geo"));
        if (row != NONE)
            set_place(&buses[net->bus_of[bus.row]], frame_cell(&places, row, "x"),
                      frame_cell(&places, row, "y"));
    }
    return SPC_OK;
}

/* Networks converted from other formats have their old numbers as names. */
static const char *name_of(const Frame *buses, int32_t row, char name[BUS_NAME_SIZE]) {
    json_t *cell = frame_cell(buses, row, "name");
    if (json_is_number(cell) && json_number_value(cell) != (double)frame_index(buses, row))
        return format_real(json_number_value(cell), name);
    return tidy_name(json_string_value(cell), json_string_length(cell), name);
}

static Status add_bus(Net *net, int32_t row) {
    char name[BUS_NAME_SIZE];
    bool in_service;
    TRY(is_in_service(&net->buses, row, &in_service));
    Bus bus = {frame_index(&net->buses, row), in_service ? 1 : ISOLATED_BUS,
               .name = name_of(&net->buses, row, name)};
    TRY(draft_add_bus(&net->draft, bus, (DraftBus){0}));
    net->bus_of[row] = net->draft.grid->bus_count - 1;
    return SPC_OK;
}

Status net_read_buses(Net *net) {
    const Frame *buses = &net->buses;
    AUTO_FREE int32_t *leader = mem_alloc((size_t)buses->rows, sizeof *leader);
    net->bus_of = mem_alloc((size_t)buses->rows, sizeof *net->bus_of);
    net->injects = mem_zeroed((size_t)buses->rows, sizeof *net->injects);
    if (!leader || !net->bus_of || !net->injects)
        return OUT_OF_MEMORY(buses->ctx);
    if (buses->rows == 0)
        return FAIL(buses->ctx, "the network has no buses");
    TRY(frame_check_indices(buses));
    for (int32_t row = 0; row < buses->rows; row++)
        leader[row] = row;
    for (int32_t row = 0; row < net->switches.rows; row++)
        TRY(frame_blame(&net->switches, row, join_at_switch(net, row, leader)));
    for (int32_t i = 0; i < buses->rows; i++) {
        int32_t row = buses->sorted[i].row;
        if (root_of(leader, row) == row)
            TRY(add_bus(net, row));
        else
            net->bus_of[row] = net->bus_of[root_of(leader, row)];
    }
    net->draft.highest_number = buses->sorted[buses->rows - 1].index;
    TRY(draft_index_buses(&net->draft));
    return read_places(net);
}

enum { GENERATOR_BUS = 2 };

typedef enum { LOAD, SOURCE, GENERATOR, SLACK, DEVICE } Injector;

typedef struct {
    const char *table;
    Injector kind;
    const char *columns[2];
} InjectorTable;

static bool is_zero(json_t *cell) {
    return json_is_number(cell) && json_number_value(cell) == 0;
}

static bool draws_nothing(const Frame *loads, int32_t row) {
    return is_zero(frame_cell(loads, row, "p_mw")) && is_zero(frame_cell(loads, row, "q_mvar"));
}

static Status mark_injector(Net *net, const InjectorTable *table, const Frame *frame, int32_t row) {
    bool in_service = true, is_slack = table->kind == SLACK;
    TRY(frame_flag(frame, row, "in_service", &in_service));
    if (table->kind == GENERATOR)
        TRY(frame_flag(frame, row, "slack", &is_slack));
    net->draft.device_count += in_service && table->kind == DEVICE;
    for (int end = 0; in_service && end < 2 && table->columns[end]; end++) {
        int32_t found;
        TRY(frame_follow(frame, row, table->columns[end], &net->buses, &found));
        Bus *bus = &net->draft.grid->buses[net->bus_of[found]];
        BusRole *role = &net->draft.roles[net->bus_of[found]];
        role->has_load |= table->kind == LOAD && !draws_nothing(frame, row);
        net->injects[found] |= table->kind != LOAD || !draws_nothing(frame, row);
        role->is_source |= table->kind != LOAD;
        if (table->kind == GENERATOR)
            bus->type = MAX(bus->type, GENERATOR_BUS);
        if (is_slack)
            bus->type = MAX(bus->type, REFERENCE_BUS);
    }
    return SPC_OK;
}

Status net_read_injections(Net *net) {
    static const InjectorTable tables[] = {
        {"load", LOAD, {"bus"}},
        {"motor", LOAD, {"bus"}},
        {"asymmetric_load", LOAD, {"bus"}},
        {"sgen", SOURCE, {"bus"}},
        {"asymmetric_sgen", SOURCE, {"bus"}},
        {"storage", SOURCE, {"bus"}},
        {"ward", SOURCE, {"bus"}},
        {"xward", SOURCE, {"bus"}},
        {"gen", GENERATOR, {"bus"}},
        {"ext_grid", SLACK, {"bus"}},
        {"dcline", DEVICE, {"from_bus", "to_bus"}},
        {"tcsc", DEVICE, {"from_bus", "to_bus"}},
        {"svc", DEVICE, {"bus"}},
        {"ssc", DEVICE, {"bus"}},
        {"vsc", DEVICE, {"bus"}},
        {"vsc_stacked", DEVICE, {"bus"}},
        {"vsc_bipolar", DEVICE, {"bus"}},
        {"b2b_vsc", DEVICE, {"bus"}},
    };
    for (const InjectorTable *table = tables; table < tables + COUNT_OF(tables); table++) {
        AUTO(frame_free) Frame frame = {0};
        TRY(frame_open(net->draft.ctx, net->tables, table->table, &frame));
        for (int32_t row = 0; row < frame.rows; row++)
            TRY(frame_blame(&frame, row, mark_injector(net, table, &frame, row)));
    }
    return SPC_OK;
}
