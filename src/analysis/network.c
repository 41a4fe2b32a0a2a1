#include "analysis/network.h"

#include <string.h>

#include "core/number.h"
#include "grid/facts.h"
#include "grid/measurement.h"

static const char BALANCE[] = "balance:";

bool pattern_is_grid(const Pattern *p) {
    return p->grid != NULL;
}

bool pattern_has_network(const Pattern *p) {
    return p->grid || p->is_flowsheet;
}

void network_free(Network *network) {
    arena_free(&network->memory);
}

static Status make_room(Context *ctx, Network *net, int64_t nodes, int32_t links, int32_t rows) {
    net->nodes = ARENA_ZEROED(&net->memory, Node, nodes);
    net->links = ARENA_ZEROED(&net->memory, Link, links);
    net->sites = ARENA_ZEROED(&net->memory, Site, rows);
    return net->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

static void add_bus(const Grid *g, int32_t position, Network *net) {
    const Bus *bus = &g->buses[position];
    char number[NUMBER_SIZE];
    net->nodes[net->node_count++] =
        (Node){BUS_NODE,
               arena_text(&net->memory, format_integer(bus->number, number)),
               bus->name,
               g->column_of[position],
               .is_reference = g->island_of[position] != NONE && g->column_of[position] == NONE,
               .has_place = bus->has_place,
               .x = bus->x,
               .y = bus->y};
}

static Site meter_site(const Meter *meter, const int32_t *link_of) {
    if (meter->kind == FLOW)
        return (Site){ON_LINK, meter->bus, link_of[meter->branch]};
    return (Site){meter->kind == ANGLE ? ANGLE_AT_NODE : AT_NODE, meter->bus, NONE};
}

static Status network_of_grid(Context *ctx, const Pattern *p, Network *net) {
    const Grid *g = p->grid;
    int32_t *link_of = ARENA_ARRAY(&net->memory, int32_t, g->branch_count);
    TRY(make_room(ctx, net, g->bus_count, g->branch_count, p->m));
    for (int32_t bus = 0; bus < g->bus_count; bus++)
        add_bus(g, bus, net);
    for (int32_t i = 0; i < g->branch_count; i++) {
        const Branch *branch = &g->branches[i];
        if (branch->ends[0] == branch->ends[1]) /* a loop, which is never in service */
            continue;
        link_of[i] = net->link_count;
        net->links[net->link_count++] = (Link){{branch->ends[0], branch->ends[1]},
                                               arena_text(&net->memory, grid_line(p, i).name.text),
                                               NONE,
                                               !branch->in_service};
    }
    for (int32_t row = 0; row < p->m; row++) {
        const Meter *meter = row_meter(p, row);
        net->sites[row] = meter_site(meter, link_of);
        net->nodes[meter->bus].has_pmu |= meter->is_phasor;
    }
    return SPC_OK;
}

/* A balance counts what comes in as positive. */
static void add_unit(const Pattern *p, int32_t row, const char *name, Network *net) {
    int32_t unit = net->node_count++;
    net->nodes[unit] = (Node){UNIT_NODE, arena_text(&net->memory, name), .column = NONE};
    net->sites[row] = (Site){pattern_protects(p, row) ? NOWHERE : AT_NODE, unit, NONE};
    for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
        int32_t column = p->by_row.index[k], *ends = net->links[column].ends;
        bool arrives = p->value ? p->value[pattern_find(p, row, column)] > 0 : ends[0] != NONE;
        if (ends[arrives] == NONE)
            ends[arrives] = unit;
    }
}

/* The matrix is all that a flowsheet keeps, so its graph is read from the balances. */
static Status network_of_flowsheet(Context *ctx, const Pattern *p, Network *net) {
    LabelBuffer buffer;
    TRY(make_room(ctx, net, p->m + 2 * (int64_t)p->n, p->n, p->m));
    for (int32_t column = 0; column < p->n; column++) {
        const char *name = labels_get(p->labels[COLUMNS], column, &buffer);
        net->links[net->link_count++] =
            (Link){{NONE, NONE}, arena_text(&net->memory, name), column};
    }
    for (int32_t row = 0; row < p->m; row++) {
        const char *label = labels_get(p->labels[ROWS], row, &buffer);
        if (strncmp(label, BALANCE, strlen(BALANCE)) == 0)
            add_unit(p, row, label + strlen(BALANCE), net);
        else if (degree(&p->by_row, row) == 1)
            net->sites[row] = (Site){ON_LINK, NONE, p->by_row.index[p->by_row.start[row]]};
        else
            net->sensors_left_out++;
    }
    for (Link *link = net->links; link < net->links + net->link_count; link++)
        for (int end = 0; end < 2; end++)
            if (link->ends[end] == NONE) {
                link->ends[end] = net->node_count;
                net->nodes[net->node_count++] = (Node){OUTSIDE_NODE, "", .column = NONE};
            }
    return SPC_OK;
}

Status network_of(Context *ctx, const Pattern *p, Network *net) {
    if (!pattern_has_network(p))
        return FAIL(ctx, "only a grid or a stream list has a network, and this is a plain matrix; "
                         "try 'example ieee14' or 'example flowsheet'");
    *net = (Network){.is_flowsheet = !p->grid};
    TRY(p->grid ? network_of_grid(ctx, p, net) : network_of_flowsheet(ctx, p, net));
    return net->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}
