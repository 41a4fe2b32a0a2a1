/* Points, boxes and routes, in pixels. y points down. */
#pragma once

#include <math.h>
#include <stdint.h>

#include "core/memory.h"

typedef struct {
    double x, y;
} Point;

typedef struct {
    Point centre, size;
} Box;

/* A line through at least two points. */
typedef struct {
    Point *at;
    int32_t count;
} Route;

static inline Point moved(Point from, Point direction, double distance) {
    return (Point){from.x + distance * direction.x, from.y + distance * direction.y};
}

static inline double distance_between(Point a, Point b) {
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static inline Point direction_at(double angle) {
    return (Point){cos(angle), sin(angle)};
}

/* Of length 1, even where the points are the same. */
Point direction_to(Point from, Point to);
double route_length(Route route);
/* The point that lies `distance` along the route. */
Point route_point(Route route, double distance);
Point route_middle(Route route);

/* Everything lies between (0, 0) and `size`, with a margin for meters and labels. */
typedef struct {
    Box *boxes;    /* by node */
    Route *routes; /* by link, from its first end */
    Point size;
    bool is_from_file; /* the places are the file's own */
    Arena memory;
} Layout;
