/* A grid while a network file is being read, and what every such reader says of it. */
#pragma once

#include "io/network/listed_branches.h"
#include "io/network/supply.h"
#include "io/reading.h"

enum { BUS_NAME_SIZE = 200 };

typedef struct {
    double kv;    /* the base voltage, or 0 */
    int64_t line; /* of the file, or 0 */
} DraftBus;

/* Start from {ctx, input}, then: the buses, draft_index_buses, all else, draft_finish. Until then
 * the grid has only the file's own buses, and star points have the positions after them. */
typedef struct {
    Context *ctx;
    const Input *input;
    Grid *grid;
    DraftBus *buses;
    BusRole *roles; /* by bus, once they are indexed */
    ListedBranch *branches;
    int32_t branch_count, star_count;
    size_t bus_capacity, branch_capacity;
    int64_t highest_number; /* star points are numbered from the next */
    int32_t device_count;   /* DC lines and FACTS devices in service */
} Draft;

void draft_free(Draft *draft);

/* Text that was copied from a web page has no-break spaces for blanks. */
void replace_no_break_spaces(Input *input);
/* Without the padding, and cut to fit. NULL if nothing is left or it is not UTF-8. */
const char *tidy_name(const char *text, size_t length, char name[BUS_NAME_SIZE]);

Status draft_add_bus(Draft *draft, Bus bus, DraftBus more);
Status draft_index_buses(Draft *draft);
/* Its error names no file or line. */
Status draft_add_branch(Draft *draft, Branch branch, int64_t line);
/* The position of a new star point. */
int32_t draft_add_star(Draft *draft);
/* The legs of a star, from the reactances between windings 1-2, 2-3 and 3-1. */
void star_legs(const double between[3], double legs[3]);

/* Hands the grid, which has no meters yet, to the reading. Branches keep their positions. Its
 * error names no file. */
Status draft_finish(Draft *draft, Reading *reading);
