/* A power network and its meters, for DC state estimation. A grid belongs to the pattern that holds
 * its measurement matrix, and like that pattern it never changes: an edit works on a copy. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"
#include "grid/susceptances.h"

enum { REFERENCE_BUS = 3, ISOLATED_BUS = 4 }; /* MATPOWER's bus types */

typedef struct {
    int64_t number;
    int type;
    bool has_injection; /* a load, a generator in service or a DC line; true when not known */
    bool has_place;     /* x and y are known, for a picture; y points up */
    double x, y;
    const char *name; /* or NULL */
} Bus;

#define STAR_POINT "star point"
enum { CIRCUIT_NAME_SIZE = 8 };

typedef struct {
    int32_t ends[2];       /* buses, by position */
    double reactance, tap; /* neither is 0 */
    bool in_service;
    int32_t circuit;              /* from 1, among the branches between the same buses */
    char name[CIRCUIT_NAME_SIZE]; /* what the case calls that circuit, or "" */
    double
        shift; /* in degrees: the flow from ends[0] follows its angle less the other, less this */
} Branch;

typedef enum {
    FLOW,
    INJECTION,
    ANGLE,          /* against the island's reference */
    ZERO_INJECTION, /* no meter, but the knowledge that nothing is connected there */
    PMU,            /* in a list only: a grid holds it as a phasor angle and flows, in one device */
} MeterKind;

typedef struct {
    MeterKind kind;
    int32_t bus, branch; /* the branch is for a flow meter */
    SensorFacts facts;
    int32_t copy;   /* from 0, among the meters at one point */
    bool is_phasor; /* an angle against a clock, which frees its island's reference */
    bool is_probe;  /* a flow on an open line, as if it were closed; only for an analysis */
} Meter;

/* Only a zero injection starts out protected. `branch` is NONE for all but a flow. */
static inline Meter meter_at(MeterKind kind, int32_t bus, int32_t branch) {
    Meter meter = {kind, bus, branch, PLAIN_SENSOR};
    meter.facts.is_protected = kind == ZERO_INJECTION;
    return meter;
}

typedef struct Grid {
    Bus *buses;
    Branch *branches;
    Meter *meters; /* those on a branch out of service are set aside */
    int32_t bus_count, branch_count, meter_count;
    size_t bus_capacity, branch_capacity, meter_capacity;
    double
        base_mva; /* 0 if the source did not say; a workspace that lacks it lacks the shifts too */
    bool free_reference;
    bool is_reactive; /* voltages stand for the angles, and no island has a reference */

    /* Set by grid_connect. */
    int32_t *by_number;    /* the buses, in the order of their numbers */
    Adjacency branches_at; /* by bus, in or out of service */
    /* Set by grid_to_pattern. */
    int32_t island_count;
    int32_t *island_of, *column_of; /* by bus; NONE where it is left out, or is no state */
    int32_t *reference_of;          /* by island: a bus, or NONE where it is free */
    int32_t *bus_of_column;
    Positions meter_of_row;
    Susceptances *susceptances; /* shared with its copies */
    Arena memory;
} Grid;

/* Building: grid_new, the buses, grid_index_buses, the branches, grid_connect, the meters. */
Status grid_new(Context *ctx, Grid **grid);
Status grid_add_bus(Context *ctx, Grid *grid, Bus bus);
/* On failure, *repeated is a bus whose number an earlier one has. */
Status grid_index_buses(Context *ctx, Grid *grid, int32_t *repeated);
/* A branch that is a loop, or that ends at an isolated bus, is put out of service. */
Status grid_add_branch(Context *ctx, Grid *grid, Branch branch);
Status grid_connect(Context *ctx, Grid *grid);
/* The grid keeps its own copy of the texts of a bus or a meter. */
Status grid_add_meter(Context *ctx, Grid *grid, Meter meter);
/* The same facts with texts that the grid owns. Its arena tells whether they could be copied. */
SensorFacts grid_own_facts(Grid *grid, SensorFacts facts);

/* A connected copy, with or without the meters. */
Status grid_copy(Context *ctx, const Grid *grid, bool with_meters, Grid **copy);
void grid_drop(Grid **grid);

int32_t grid_find_bus(const Grid *grid, int64_t number);
int32_t grid_find_branch(const Grid *grid, int32_t bus, int32_t other, int64_t circuit);
bool grid_can_close(const Grid *grid, const Branch *branch);
bool grid_meter_is_live(const Grid *grid, const Meter *meter);
/* The middle of a three-winding transformer, which exists only in the model. */
bool bus_is_star(const Bus *bus);
/* Whether it is live, and at a bus where a meter could stand. */
bool grid_can_meter(const Grid *grid, const Meter *meter);

static inline bool reads_injection(const Meter *meter) {
    return meter->kind == INJECTION || meter->kind == ZERO_INJECTION;
}

static inline int32_t other_end(const Branch *branch, int32_t bus) {
    return branch->ends[branch->ends[0] == bus];
}

/* Every point where a grid could have a meter has a slot of its own. */
int32_t meter_slot(const Grid *grid, const Meter *meter);
int32_t meter_slot_count(const Grid *grid);
/* Adds a meter at each end of every branch in service and at every injection, save where `other`,
 * a grid of the same network or NULL, has one. */
Status grid_meter_fully(Context *ctx, Grid *grid, const Grid *other);

/* Labels the buses' components over the marked branches from 0, and returns their number. */
int32_t grid_components(const Grid *grid, const bool *joins, int32_t *component_of, int32_t *queue);
