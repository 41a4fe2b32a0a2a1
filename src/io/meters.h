/* A meter file: a table with the columns type, bus and to, and optionally circuit, protected and
 * cost. */
#pragma once

#include "grid/grid.h"
#include "io/input.h"

/* Adds the meters of decoded text to a grid that has none. */
Status meters_read(Context *ctx, const Input *input, Grid *grid);
