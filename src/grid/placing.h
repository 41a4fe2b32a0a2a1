/* Puts meters on a grid, and numbers those that share a point. */
#pragma once

#include "grid/grid.h"

/* Start from {grid}. */
typedef struct {
    Grid *grid;
    int32_t *latest;   /* by slot: the last meter there, or NONE */
    Positions earlier; /* by meter: the one before it at its point, or NONE */
} Placer;

typedef enum {
    AS_NUMBERED, /* fails if the grid has that copy already */
    IF_DISTINCT, /* the next copy, but only if its tag or its device differs from the others' */
    AS_NEXT,
} Numbering;

/* A meter of the kind PMU becomes the bus's phasor angle and the flow on each of its branches. Its
 * device is pmu:BUS unless it has another. */
Status place_meter(Context *ctx, Placer *placer, Meter meter, Numbering numbering);
void placer_free(Placer *placer);
/* If the meters from `first` on are a whole PMU as it was placed, their number; otherwise 0. */
int32_t grid_pmu_length(const Grid *grid, int32_t first);
/* A protected row for each bus that has no injection, nor such a row yet. */
Status grid_add_zero_injections(Context *ctx, Grid *grid, bool at_stars_only);
bool bus_injects_nothing(const Bus *bus);
