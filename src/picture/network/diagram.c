#include "picture/network/diagram.h"

#include <string.h>

#include "picture/network/room.h"
#include "picture/network/symbols.h"

enum {
    DIRECTIONS = 16,
    PLACES_ALONG = 24,
    SOLID_COST = 12, /* to cover a sign or a label, against crossing a line */
    MOST_NAMED_METERS = 80,
    MOST_NAMED_ATTACKED = 40,
    LARGEST_NEAR_FIGURE = 2800,
    LARGEST_NEAR_FILE = 5000, /* which its reader can scroll */
};

typedef struct {
    Context *ctx;
    Diagram *diagram;
    Room room;
} LabelPlacer;

typedef struct {
    Box box;
    double cost;
    bool is_clear; /* of all but lines */
} Choice;

static const Choice NO_CHOICE = {.cost = INFINITY};
static const Point METER_BOX = {METER_SIZE - 1, METER_SIZE - 1};
static const Point RING_BOX = {22, 22}; /* leaves room for the ring of an attacked meter */

static void placer_free(LabelPlacer *placer) {
    room_free(&placer->room);
}

static void consider(const LabelPlacer *p, Box box, double penalty, double line_cost,
                     Choice *best) {
    if (penalty >= best->cost)
        return;
    Crowding crowding = room_crowding(&p->room, box);
    double cost = penalty + line_cost * crowding.lines + SOLID_COST * crowding.solids;
    if (cost < best->cost)
        *best = (Choice){box, cost, crowding.solids == 0};
}

/* Straight above or below is best, and then straight beside. */
static double direction_penalty(int direction) {
    if (direction % (DIRECTIONS / 2) == 0)
        return 0;
    return direction % (DIRECTIONS / 4) == 0 ? 0.5 : 1;
}

/* Above if there is room, and otherwise as near as can be. */
static Choice place_beside(const LabelPlacer *p, Box anchor, Point size, double gap, int rings) {
    Choice best = NO_CHOICE;
    for (int ring = 0; ring < rings; ring++)
        for (int i = 0; i < DIRECTIONS; i++) {
            Point way = direction_at(2 * M_PI * i / DIRECTIONS - M_PI / 2);
            double away = gap + 9 * ring;
            double across = (anchor.size.x + size.x) / 2 + away,
                   down = (anchor.size.y + size.y) / 2 + away;
            double reach = fmin(across / fabs(way.x), down / fabs(way.y));
            double penalty = 6 * ring + direction_penalty(i);
            consider(p, (Box){moved(anchor.centre, way, reach), size}, penalty, 1, &best);
        }
    return best;
}

/* A line's meter stays on the half that is nearer its bus, and a stream's near the middle. */
static Choice place_on_link(const LabelPlacer *p, Site site, Point size) {
    Route route = p->diagram->layout.routes[site.link];
    double length = route_length(route);
    bool from_end = site.node == p->diagram->network.links[site.link].ends[1];
    Choice best = NO_CHOICE;
    for (int i = 0; i < PLACES_ALONG; i++) {
        double along = fmin(20 + 3 * i, length / 2 - 2);
        if (site.node == NONE)
            along = length / 2 + (i % 2 ? 2 : -2) * i;
        Point centre = route_point(route, fmax(from_end ? length - along : along, 0));
        consider(p, (Box){centre, size}, i, 0.5, &best);
    }
    return best;
}

static Box node_box(const Diagram *d, int32_t node) {
    Box box = d->layout.boxes[node];
    return (Box){box.centre,
                 moved(box.size, (Point){1, 1}, d->network.nodes[node].has_pmu ? 8 : 1)};
}

static Point place_meter(LabelPlacer *p, Site site, Point size) {
    Choice choice = site.kind == ON_LINK
                        ? place_on_link(p, site, size)
                        : place_beside(p, node_box(p->diagram, site.node), size, 6, 3);
    room_add_box(&p->room, choice.box);
    return choice.box.centre;
}

static void place_meters(LabelPlacer *p, bool on_links) {
    Diagram *d = p->diagram;
    for (int32_t row = 0; row < d->marks->pattern->m; row++) {
        Site site = d->network.sites[row];
        if (site.kind == NOWHERE || (site.kind == ON_LINK) != on_links)
            continue;
        d->meters[row] = place_meter(p, site, METER_BOX);
        if (d->marks->by == BY_BUS && d->marks->attacked[ROWS][row])
            d->is_taken[site.node] = true;
    }
}

static void place_planned(LabelPlacer *p) {
    Diagram *d = p->diagram;
    for (int32_t i = 0; i < d->marks->plan.count; i++) {
        const PlannedMeter *meter = &d->marks->plan.at[i];
        if (meter->site.kind != NOWHERE)
            d->planned[i] =
                meter->is_new ? place_meter(p, meter->site, RING_BOX) : d->meters[meter->row];
    }
}

/* One that is not needed is left out rather than cover something. */
static Status add_caption(LabelPlacer *p, Box anchor, const char *text, CaptionStyle style,
                          bool is_needed) {
    Diagram *d = p->diagram;
    Point size = {label_width(text) * (style == LOUD_CAPTION ? 1.12 : 1), LABEL_HEIGHT};
    Choice choice = place_beside(p, anchor, size, 3, is_needed ? 3 : 2);
    if (!choice.is_clear && !is_needed)
        return SPC_OK;
    Caption caption = {choice.box.centre, arena_text(&d->memory, text), style};
    if (!caption.text || !RESERVE(d->captions, d->caption_capacity, d->caption_count + 1))
        return OUT_OF_MEMORY(p->ctx);
    d->captions[d->caption_count++] = caption;
    room_add_box(&p->room, choice.box);
    return context_poll(p->ctx);
}

/* Whether its name says more than its place does. In a large grid, tags would crowd out the rest.
 */
static bool shows_tag(const Diagram *d, int32_t row, const char *name) {
    const Pattern *pattern = d->marks->pattern;
    Site site = d->network.sites[row];
    if (d->network.is_flowsheet)
        return site.kind == ON_LINK && strcmp(name, d->network.links[site.link].name) != 0;
    return naming_get(pattern_tags(pattern), row) && pattern->m <= MOST_NAMED_METERS;
}

/* Those with tags, and on a grid those of the attack too. */
static Status name_meters(LabelPlacer *p) {
    const Diagram *d = p->diagram;
    bool is_grid = !d->network.is_flowsheet;
    int loud_count = 0;
    for (int32_t row = 0; row < d->marks->pattern->m; row++) {
        if (d->network.sites[row].kind == NOWHERE)
            continue;
        LabelBuffer buffer;
        const char *name = sensor_name(d->marks->pattern, row, &buffer);
        bool is_loud =
            !d->is_live && d->marks->attacked[ROWS][row] && loud_count < MOST_NAMED_ATTACKED;
        if (!shows_tag(d, row, name) && !(is_loud && is_grid))
            continue;
        loud_count += is_loud;
        TRY(add_caption(p, (Box){d->meters[row], RING_BOX}, name,
                        is_loud ? LOUD_CAPTION : PLAIN_CAPTION, is_loud || !is_grid));
    }
    return SPC_OK;
}

static Status name_streams_and_buses(LabelPlacer *p) {
    const Diagram *d = p->diagram;
    const Network *net = &d->network;
    for (int32_t i = 0; net->is_flowsheet && i < net->link_count; i++) {
        Box middle = {route_middle(d->layout.routes[i]), RING_BOX};
        TRY(add_caption(p, middle, net->links[i].name, ASIDE_CAPTION, true));
    }
    for (int32_t i = 0; i < net->node_count; i++)
        if (net->nodes[i].title && *net->nodes[i].title &&
            strcmp(net->nodes[i].title, net->nodes[i].name) != 0)
            TRY(add_caption(p, node_box(d, i), net->nodes[i].title, ASIDE_CAPTION, false));
    return SPC_OK;
}

Status diagram_lay_out(Context *ctx, Diagram *d, const Pattern *pattern, double seconds) {
    TRY(network_of(ctx, pattern, &d->network));
    return layout_make(ctx, &d->network, seconds, &d->layout);
}

Status diagram_mark(Context *ctx, Diagram *d, const Marks *marks) {
    AUTO(placer_free) LabelPlacer placer = {ctx, d};
    d->marks = marks;
    TRY(room_init(ctx, &placer.room, d->layout.size));
    d->meters = ARENA_ZEROED(&d->memory, Point, d->marks->pattern->m);
    d->planned = ARENA_ZEROED(&d->memory, Point, marks->plan.count);
    d->is_taken = ARENA_ZEROED(&d->memory, bool, d->network.node_count);
    if (d->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < d->network.node_count; i++)
        room_add_box(&placer.room, node_box(d, i));
    for (int32_t i = 0; i < d->network.link_count; i++)
        room_add_route(&placer.room, d->layout.routes[i]);
    place_meters(&placer, true);
    place_meters(&placer, false);
    place_planned(&placer);
    TRY(name_meters(&placer));
    return name_streams_and_buses(&placer);
}

void diagram_free(Diagram *d) {
    network_free(&d->network);
    layout_free(&d->layout);
    free(d->captions);
    arena_free(&d->memory);
}

bool diagram_is_far(const Diagram *d) {
    return fmax(d->layout.size.x, d->layout.size.y) >
           (d->is_live ? LARGEST_NEAR_FIGURE : LARGEST_NEAR_FILE);
}
