#include "picture/network/spacing.h"
#include "core/number.h"

enum { MOST_ROUNDS = 60, MOST_ROOM_EACH = 260 };
static const double GOLDEN_ANGLE = 2.399963; /* whose multiples never point the same way */

void turn_broadside(Box *boxes, int32_t count) {
    Point mean = {0, 0};
    for (int32_t i = 0; i < count; i++)
        mean = moved(mean, boxes[i].centre, 1.0 / count);
    double xx = 0, xy = 0, yy = 0;
    for (int32_t i = 0; i < count; i++) {
        Point p = moved(boxes[i].centre, mean, -1);
        xx += p.x * p.x;
        xy += p.x * p.y;
        yy += p.y * p.y;
    }
    Point axis = direction_at(atan2(2 * xy, xx - yy) / 2);
    for (int32_t i = 0; i < count; i++) {
        Point p = boxes[i].centre;
        boxes[i].centre = (Point){p.x * axis.x + p.y * axis.y, p.y * axis.x - p.x * axis.y};
    }
}

/* Of the links that have a length at all: the buses of a substation often share a place. */
static Status median_length(Context *ctx, const Network *net, const Box *boxes, double *median) {
    AUTO_FREE double *lengths = mem_alloc((size_t)net->link_count, sizeof *lengths);
    if (!lengths)
        return OUT_OF_MEMORY(ctx);
    size_t count = 0;
    for (const Link *link = net->links; link < net->links + net->link_count; link++) {
        lengths[count] = distance_between(boxes[link->ends[0]].centre, boxes[link->ends[1]].centre);
        count += lengths[count] > 0;
    }
    qsort(lengths, count, sizeof *lengths, compare_reals);
    *median = count > 0 ? lengths[count / 2] : 0;
    return SPC_OK;
}

static Status rescale(Context *ctx, const Network *net, Box *boxes) {
    double median, reach = 0;
    TRY(median_length(ctx, net, boxes, &median));
    Point origin = boxes[0].centre;
    for (int32_t i = 0; i < net->node_count; i++)
        reach = fmax(reach, distance_between(origin, boxes[i].centre));
    /* A few far-off buses must not make the rest a speck on a huge sheet. */
    double unit = fmax(median / USUAL_LINK, reach / (MOST_ROOM_EACH * sqrt(net->node_count)));
    for (int32_t i = 0; i < net->node_count; i++) {
        Point p = moved(boxes[i].centre, origin, -1);
        boxes[i].centre = unit > 0 ? (Point){p.x / unit, p.y / unit} : (Point){0, 0};
    }
    return SPC_OK;
}

static int compare_lefts(const void *a, const void *b, void *boxes) {
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    const Box *box = boxes;
    int order = compare_reals(&box[left].centre.x, &box[right].centre.x);
    return order != 0 ? order : left - right;
}

static bool push_apart(Box *boxes, int32_t first, int32_t second) {
    Point *a = &boxes[first].centre, *b = &boxes[second].centre;
    if (fabs(a->y - b->y) >= LEAST_GAP)
        return false;
    double gap = distance_between(*a, *b);
    if (gap >= LEAST_GAP - 1)
        return false;
    Point away = gap > 1 ? direction_to(*a, *b) : direction_at(GOLDEN_ANGLE * second);
    *a = moved(*a, away, (gap - LEAST_GAP) / 2);
    *b = moved(*b, away, (LEAST_GAP - gap) / 2);
    return true;
}

static bool part_neighbours(Box *boxes, int32_t *order, int32_t count) {
    bool has_moved = false;
    qsort_r(order, (size_t)count, sizeof *order, compare_lefts, boxes);
    for (int32_t i = 0; i < count; i++)
        for (int32_t j = i + 1;
             j < count && boxes[order[j]].centre.x - boxes[order[i]].centre.x < LEAST_GAP; j++)
            has_moved |= push_apart(boxes, order[i], order[j]);
    return has_moved;
}

Status space_out(Context *ctx, const Network *net, Box *boxes) {
    TRY(rescale(ctx, net, boxes));
    AUTO_FREE int32_t *order = mem_alloc((size_t)net->node_count, sizeof *order);
    if (!order)
        return OUT_OF_MEMORY(ctx);
    for (int32_t i = 0; i < net->node_count; i++)
        order[i] = i;
    for (int round = 0; round < MOST_ROUNDS && part_neighbours(boxes, order, net->node_count);
         round++)
        TRY(context_poll(ctx));
    return SPC_OK;
}
