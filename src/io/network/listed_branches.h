/* Branches as a file lists them, and what every reader mends in them. */
#pragma once

#include "grid/grid.h"
#include "io/stream/input.h"

typedef struct {
    Branch branch;
    int64_t line; /* of the file, or 0 */
} ListedBranch;

/* Whether the susceptance will be a finite number other than zero. */
bool has_usable_reactance(const Branch *as_listed);
/* Adds them in order to a grid that has only its buses, and connects it. Warns of those that have
 * no reactance or cannot be in service. */
Status connect_listed_branches(Context *ctx, const Input *input, const ListedBranch *listed,
                               int32_t count, Grid *grid);
