#include "picture/network/folding.h"

enum { MOST_BANDS = 64, CLEARANCE = 12, TURN_WIDTH = 30, LONGEST_UNFOLDED = 2000 };
static const double PAGE_SHAPE = 1.5, WIDEST_SHAPE = 3;

/* Band k is the strip from cuts[k] to cuts[k + 1]. Every other band is turned half round, as a
 * ribbon would be, so that streams which pass a cut side by side do not cross. */
typedef struct {
    bool is_upright; /* x and y change places */
    double breadth;
    int count;
    double cuts[MOST_BANDS + 1], starts[MOST_BANDS];
} Bands;

static Point along(const Bands *b, Point p) {
    return b->is_upright ? (Point){p.y, p.x} : p;
}

static int band_of(const Bands *b, Point p) {
    int band = 0;
    while (band + 1 < b->count && along(b, p).x >= b->cuts[band + 1])
        band++;
    return band;
}

static Point folded(const Bands *b, int band, Point point) {
    Point p = along(b, point);
    double way = band % 2 ? -1 : 1;
    return along(b, (Point){b->starts[band] + way * (p.x - b->cuts[band]),
                            b->breadth * (band + 0.5) + way * (p.y - b->breadth / 2)});
}

/* The first place from there on that passes through no node. */
static double clear_cut(const Bands *b, const Box *boxes, int32_t count, double cut) {
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (const Box *box = boxes; box < boxes + count; box++) {
            double centre = along(b, box->centre).x, reach = along(b, box->size).x / 2 + CLEARANCE;
            if (fabs(cut - centre) < reach) {
                cut = centre + reach + 1;
                has_moved = true;
            }
        }
    }
    return cut;
}

static void cut_bands(Bands *b, const Layout *layout, int32_t nodes) {
    double length = along(b, layout->size).x;
    double wanted = fmin(ceil(sqrt(length / (PAGE_SHAPE * b->breadth)) - 0.25), MOST_BANDS);
    for (b->count = 1; b->count < wanted; b->count++) {
        int k = b->count;
        b->cuts[k] = clear_cut(b, layout->boxes, nodes, fmax(k * length / wanted, b->cuts[k - 1]));
        b->starts[k] = b->starts[k - 1] + (k % 2 ? 1 : -1) * (b->cuts[k] - b->cuts[k - 1]);
    }
}

/* Where the way from one point to another leaves a band for the next, above or below. */
static void add_turn(const Bands *b, Point from, Point to, int band, int next, Route *route) {
    int upper = MIN(band, next);
    Point start = along(b, from), end = along(b, to);
    double share = (b->cuts[upper + 1] - start.x) / (end.x - start.x);
    Point at_cut = along(b, (Point){b->cuts[upper + 1], start.y + share * (end.y - start.y)});
    Point leaves = folded(b, band, at_cut), arrives = folded(b, next, at_cut);
    Point outwards = along(b, (Point){upper % 2 ? -1 : 1, 0});
    double reach = TURN_WIDTH + distance_between(leaves, arrives) / 8;
    route->at[route->count++] = leaves;
    route->at[route->count++] = moved(leaves, outwards, reach);
    route->at[route->count++] = moved(arrives, outwards, reach);
    route->at[route->count++] = arrives;
}

static Route fold_route(const Bands *b, Route old, Arena *memory) {
    int32_t turns = 0;
    for (int32_t i = 1; i < old.count; i++)
        turns += abs(band_of(b, old.at[i]) - band_of(b, old.at[i - 1]));
    Route route = {ARENA_ARRAY(memory, Point, old.count + 4 * turns)};
    for (int32_t i = 0; route.at && i < old.count; i++) {
        int goal = band_of(b, old.at[i]);
        for (int band = i > 0 ? band_of(b, old.at[i - 1]) : goal, next; band != goal; band = next) {
            next = band < goal ? band + 1 : band - 1;
            add_turn(b, old.at[i - 1], old.at[i], band, next, &route);
        }
        route.at[route.count++] = folded(b, goal, old.at[i]);
    }
    return route;
}

Status fold_strip(Context *ctx, const Network *net, Layout *layout) {
    Bands b = {.is_upright = layout->size.y > layout->size.x};
    Point size = along(&b, layout->size);
    if (size.x < fmax(LONGEST_UNFOLDED, WIDEST_SHAPE * size.y))
        return SPC_OK;
    b.breadth = size.y;
    cut_bands(&b, layout, net->node_count);
    for (Route *route = layout->routes; route < layout->routes + net->link_count; route++)
        *route = fold_route(&b, *route, &layout->memory);
    for (Box *box = layout->boxes; box < layout->boxes + net->node_count; box++)
        box->centre = folded(&b, band_of(&b, box->centre), box->centre);
    return layout->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}
