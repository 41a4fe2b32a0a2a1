#include "picture/network/geometry.h"

Point direction_to(Point from, Point to) {
    double length = distance_between(from, to);
    return length > 0 ? (Point){(to.x - from.x) / length, (to.y - from.y) / length} : (Point){1, 0};
}

double route_length(Route route) {
    double length = 0;
    for (int32_t i = 1; i < route.count; i++)
        length += distance_between(route.at[i - 1], route.at[i]);
    return length;
}

Point route_point(Route route, double distance) {
    for (int32_t i = 1; i < route.count; i++) {
        double step = distance_between(route.at[i - 1], route.at[i]);
        if (distance <= step)
            return moved(route.at[i - 1], direction_to(route.at[i - 1], route.at[i]), distance);
        distance -= step;
    }
    return route.at[route.count - 1];
}

Point route_middle(Route route) {
    return route_point(route, route_length(route) / 2);
}
