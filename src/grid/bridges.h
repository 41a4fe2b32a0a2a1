/* The lines whose loss splits an island. */
#pragma once

#include "grid/grid.h"

/* `splits` is by branch, and the caller frees it even on failure. */
Status grid_find_bridges(Context *ctx, const Grid *grid, bool **splits);
