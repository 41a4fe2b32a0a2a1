#include "picture/network/layout.h"

#include "picture/network/folding.h"
#include "picture/network/graphviz.h"
#include "picture/network/spacing.h"
#include "picture/network/symbols.h"
#include "picture/network/untangle.h"

enum {
    MARGIN = 56,
    MOST_STREAMS_IN_RANKS = 600,
    PARALLEL_GAP = 17,
    FORK_LENGTH = 22,
    LONGEST_STUB = 200
};
/* Graphviz is always given this long, since a picture cannot be partly laid out. */
static const double LEAST_SECONDS = 5, MOST_NODES_A_SECOND = 5000;
static const double FARTHEST_PLACE = 1e100;

static bool has_usable_place(const Node *node) {
    return node->has_place && fabs(node->x) < FARTHEST_PLACE && fabs(node->y) < FARTHEST_PLACE;
}

/* Gives each bus without a place that of a neighbour. False if none was left to give. */
static bool borrow_places(const Network *net, bool *is_placed, Box *boxes) {
    bool has_lent = false;
    for (const Link *link = net->links; link < net->links + net->link_count; link++)
        for (int end = 0; end < 2; end++)
            if (is_placed[link->ends[end]] && !is_placed[link->ends[!end]]) {
                boxes[link->ends[!end]].centre = boxes[link->ends[end]].centre;
                is_placed[link->ends[!end]] = has_lent = true;
            }
    return has_lent;
}

/* They are used if most buses have one, and not mostly the same one, which some tools write for
 * "unknown". */
static Status take_places(Context *ctx, const Network *net, Layout *layout) {
    AUTO_FREE bool *is_placed = mem_zeroed((size_t)net->node_count, sizeof *is_placed);
    if (!is_placed)
        return OUT_OF_MEMORY(ctx);
    int32_t telling = 0;
    Point last = {0, 0};
    for (int32_t i = 0; i < net->node_count; i++) {
        is_placed[i] = has_usable_place(&net->nodes[i]);
        if (!is_placed[i])
            continue;
        layout->boxes[i].centre = (Point){net->nodes[i].x, -net->nodes[i].y};
        telling += distance_between(last, layout->boxes[i].centre) > 0;
        last = layout->boxes[i].centre;
    }
    layout->is_from_file = telling > 1 && 3 * (int64_t)telling > net->node_count;
    while (layout->is_from_file && borrow_places(net, is_placed, layout->boxes))
        TRY(context_poll(ctx));
    for (int32_t i = 0; i < net->node_count; i++)
        if (!is_placed[i])
            layout->boxes[i].centre = last;
    return SPC_OK;
}

static int64_t pair_of(const Link *link) {
    return (int64_t)MIN(link->ends[0], link->ends[1]) << 32 | MAX(link->ends[0], link->ends[1]);
}

static int compare_pairs(const void *a, const void *b) {
    const Link *left = *(const Link *const *)a, *right = *(const Link *const *)b;
    if (pair_of(left) != pair_of(right))
        return pair_of(left) < pair_of(right) ? -1 : 1;
    return (left > right) - (left < right);
}

/* An arrow must end where its unit begins. */
static Point edge_of(Box box, Point direction) {
    double reach = fmin(box.size.x / fabs(direction.x), box.size.y / fabs(direction.y)) / 2;
    return moved(box.centre, direction, reach);
}

static Route keep_route(Layout *layout, const Point *points, int32_t count) {
    return (Route){arena_copy(&layout->memory, points, (size_t)count, sizeof *points), count};
}

/* A straight route, which runs `aside` of the line between the nodes. */
static Route route_between(Layout *layout, const Link *link, double aside) {
    Box from = layout->boxes[link->ends[0]], to = layout->boxes[link->ends[1]];
    Point ahead = direction_to(from.centre, to.centre), across = {-ahead.y, ahead.x};
    Point points[] = {from.centre, moved(moved(from.centre, ahead, FORK_LENGTH), across, aside),
                      moved(moved(to.centre, ahead, -FORK_LENGTH), across, aside), to.centre};
    if (link->column != NONE) { /* a stream */
        points[0] = edge_of(from, ahead);
        points[3] = edge_of(to, (Point){-ahead.x, -ahead.y});
        points[1] = moved(points[0], across, aside);
        points[2] = moved(moved(points[3], ahead, -FORK_LENGTH), across, aside);
    }
    if (aside == 0)
        return keep_route(layout, (Point[]){points[0], points[3]}, 2);
    return keep_route(layout, points, 4);
}

/* A short stream from or to the outside, which Graphviz would bend around its label. */
static bool is_stub(const Network *net, const Layout *layout, const Link *link) {
    const int32_t *ends = link->ends;
    return (net->nodes[ends[0]].kind == OUTSIDE_NODE || net->nodes[ends[1]].kind == OUTSIDE_NODE) &&
           distance_between(layout->boxes[ends[0]].centre, layout->boxes[ends[1]].centre) <
               LONGEST_STUB;
}

/* Routes the links that have no route yet. Parallel ones run side by side. */
static Status add_routes(Context *ctx, const Network *net, Layout *layout) {
    const Link **sorted = ARENA_ARRAY(&layout->memory, const Link *, net->link_count);
    if (!sorted)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < net->link_count; i++)
        sorted[i] = &net->links[i];
    qsort(sorted, (size_t)net->link_count, sizeof(const Link *), compare_pairs);
    for (int32_t first = 0, end = 0; first < net->link_count; first = end) {
        while (end < net->link_count && pair_of(sorted[end]) == pair_of(sorted[first]))
            end++;
        for (int32_t i = first; i < end; i++) {
            const Link *link = sorted[i];
            double aside = PARALLEL_GAP * (i - (first + end - 1) / 2.0);
            if (!layout->routes[link - net->links].at || is_stub(net, layout, link))
                layout->routes[link - net->links] =
                    route_between(layout, link, link->ends[0] < link->ends[1] ? aside : -aside);
        }
    }
    return layout->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

static void widen(Point corners[2], Point point) {
    corners[0] = (Point){fmin(corners[0].x, point.x), fmin(corners[0].y, point.y)};
    corners[1] = (Point){fmax(corners[1].x, point.x), fmax(corners[1].y, point.y)};
}

static void move_onto_sheet(const Network *net, Layout *layout) {
    Point corners[2] = {layout->boxes[0].centre, layout->boxes[0].centre};
    for (const Box *box = layout->boxes; box < layout->boxes + net->node_count; box++) {
        widen(corners, moved(box->centre, box->size, -0.5));
        widen(corners, moved(box->centre, box->size, 0.5));
    }
    for (const Route *route = layout->routes; route < layout->routes + net->link_count; route++)
        for (int32_t i = 0; i < route->count; i++)
            widen(corners, route->at[i]);
    Point shift = moved((Point){MARGIN, MARGIN}, corners[0], -1);
    for (Box *box = layout->boxes; box < layout->boxes + net->node_count; box++)
        box->centre = moved(box->centre, shift, 1);
    for (const Route *route = layout->routes; route < layout->routes + net->link_count; route++)
        for (int32_t i = 0; i < route->count; i++)
            route->at[i] = moved(route->at[i], shift, 1);
    layout->size =
        (Point){ceil(corners[1].x + shift.x + MARGIN), ceil(corners[1].y + shift.y + MARGIN)};
}

static Status place_nodes(Context *ctx, const Network *net, double deadline, Layout *layout) {
    double with_grace = fmax(deadline, clock_seconds() + LEAST_SECONDS);
    GraphvizJob job = {net, layout->boxes, .memory = &layout->memory};
    if (net->is_flowsheet && net->link_count <= MOST_STREAMS_IN_RANKS) {
        job.routes = layout->routes;
        return graphviz_lay_out(ctx, &job, with_grace);
    }
    TRY(take_places(ctx, net, layout));
    if (layout->is_from_file)
        return space_out(ctx, net, layout->boxes);
    if (net->node_count > MOST_NODES_A_SECOND * (with_grace - clock_seconds()))
        return FAIL(ctx, "Graphviz cannot place %d nodes in time; try a longer --time-limit",
                    net->node_count);
    TRY(graphviz_lay_out(ctx, &job, with_grace));
    turn_broadside(layout->boxes, net->node_count);
    TRY(space_out(ctx, net, layout->boxes));
    return untangle(ctx, net, deadline, layout->boxes);
}

Status layout_make(Context *ctx, const Network *net, double seconds, Layout *layout) {
    layout->boxes = ARENA_ZEROED(&layout->memory, Box, net->node_count);
    layout->routes = ARENA_ZEROED(&layout->memory, Route, net->link_count);
    if (layout->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < net->node_count; i++)
        layout->boxes[i].size = node_size(&net->nodes[i]);
    TRY(place_nodes(ctx, net, clock_seconds() + seconds, layout));
    TRY(add_routes(ctx, net, layout));
    move_onto_sheet(net, layout);
    if (net->is_flowsheet)
        TRY(fold_strip(ctx, net, layout));
    move_onto_sheet(net, layout);
    return SPC_OK;
}

void layout_free(Layout *layout) {
    arena_free(&layout->memory);
}
