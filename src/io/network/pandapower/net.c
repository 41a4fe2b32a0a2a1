#include "io/network/pandapower/net.h"

#include <math.h>
#include <string.h>

void net_free(Net *net) {
    draft_free(&net->draft);
    frame_free(&net->buses);
    frame_free(&net->switches);
    free(net->bus_of);
    free(net->injects);
    for (int kind = 0; kind < ELEMENT_KINDS; kind++)
        frame_free(&net->elements[kind].frame);
}

Status net_terminal(const Net *net, const Frame *frame, int32_t row, const char *column,
                    Terminal *terminal) {
    int32_t bus;
    TRY(frame_follow(frame, row, column, &net->buses, &bus));
    *terminal = (Terminal){net->bus_of[bus], NAN};
    return frame_blame(&net->buses, bus, frame_positive(&net->buses, bus, "vn_kv", &terminal->kv));
}

const char *side_column(ElementKind kind, int side) {
    static const char *const columns[ELEMENT_KINDS][4] = {
        {"from_bus", "to_bus"}, {"hv_bus", "lv_bus"}, {"hv_bus", "mv_bus", "lv_bus"}};
    return columns[kind][side];
}

int net_find_side(const Net *net, ElementKind kind, int32_t row, const char *name, double bus) {
    for (int side = 0; side_column(kind, side); side++) {
        const char *column = side_column(kind, side);
        size_t length = strcspn(column, "_");
        json_t *cell = frame_cell(&net->elements[kind].frame, row, column);
        if ((strlen(name) == length && strncasecmp(name, column, length) == 0) ||
            (json_is_number(cell) && json_number_value(cell) == bus))
            return side;
    }
    return NONE;
}

int32_t net_branch(const Net *net, ElementKind kind, int32_t row, int side) {
    return net->elements[kind].first_branch + (kind == TRAFOS_3W ? 3 * row + side : row);
}
