/* A pandapower network while it is read. */
#pragma once

#include "io/network/draft.h"
#include "io/network/pandapower/frames.h"

typedef enum { LINES, TRAFOS, TRAFOS_3W, ELEMENT_KINDS } ElementKind;

/* What switches and measurements refer to. Its rows become branches in their order: one each, or
 * the three legs of a star. */
typedef struct {
    Frame frame;
    int32_t first_branch;
} Elements;

typedef struct {
    Draft draft;
    json_t *tables; /* not owned */
    double base_mva;
    Frame buses, switches;
    int32_t *bus_of; /* by row of the bus table: a position in the grid, shared by joined buses */
    bool *injects;   /* by row of the bus table: a load or a source is on that very busbar */
    Elements elements[ELEMENT_KINDS];
} Net;

void net_free(Net *net);

/* One end of an element. */
typedef struct {
    int32_t bus;
    double kv;
} Terminal;

Status net_terminal(const Net *net, const Frame *frame, int32_t row, const char *column,
                    Terminal *terminal);

/* The sides of a kind of element, from 0, and the columns that hold their buses; then NULL. */
const char *side_column(ElementKind kind, int side);
/* By a name such as "from" or "hv", or else by the index of the bus there. NONE if neither fits. */
int net_find_side(const Net *net, ElementKind kind, int32_t row, const char *name, double bus);
int32_t net_branch(const Net *net, ElementKind kind, int32_t row, int side);
