/* A grid or a flowsheet as a graph, with the place of each sensor on it. */
#pragma once

#include "core/pattern.h"

typedef enum { BUS_NODE, UNIT_NODE, OUTSIDE_NODE } NodeKind;

typedef struct {
    NodeKind kind;
    const char *name;  /* a bus's number or a unit's name; "" for the outside */
    const char *title; /* a bus's name, or NULL */
    int32_t column;    /* the state of a bus, or NONE */
    bool is_reference, has_pmu;
    bool has_place; /* x and y come from the file; y points up */
    double x, y;
} Node;

typedef struct {
    int32_t ends[2]; /* two different nodes; a stream flows from the first */
    const char *name;
    int32_t column; /* the state of a stream, or NONE */
    bool is_open;
} Link;

typedef enum {
    NOWHERE, /* a balance, which its unit stands for, or a sum over several streams */
    ON_LINK,
    AT_NODE,
    ANGLE_AT_NODE,
} SiteKind;

typedef struct {
    SiteKind kind;
    int32_t node, link; /* on a line, `node` is the meter's end; on a stream, NONE */
} Site;

typedef struct {
    bool is_flowsheet;
    Node *nodes;
    Link *links;
    Site *sites; /* by row */
    int32_t node_count, link_count;
    int32_t sensors_left_out; /* those that are NOWHERE, apart from balances */
    Arena memory;
} Network;

bool pattern_is_grid(const Pattern *pattern);
/* A grid or a flowsheet. */
bool pattern_has_network(const Pattern *pattern);
/* The network points into the pattern, which must outlive it. */
Status network_of(Context *ctx, const Pattern *pattern, Network *network);
void network_free(Network *network);
