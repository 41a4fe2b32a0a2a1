/* The network in which a cut is an attack on a grid. */
#pragma once

#include "exact/arithmetic/system.h"
#include "grid/flow.h"

/* A cut under the first capacities bounds the attacks that part its ends; one under the second
 * suggests an attack. */
enum { FOR_LOWER, FOR_UPPER };

/* Its first nodes are the columns of the system, gauges included. */
typedef struct {
    const System *system;
    const Pattern *pattern;
    FlowNetwork network;
    int32_t *flow_meters; /* by branch: their weight */
    Arena memory;
} Hypergraph;

Status hypergraph_build(Context *ctx, const System *system, Hypergraph *graph);
void hypergraph_free(Hypergraph *graph);
/* Whether an attack that changes the injection at a bus is larger than its cut for the lower bound.
 */
bool hypergraph_omits_injection(const Hypergraph *graph, int32_t bus);
