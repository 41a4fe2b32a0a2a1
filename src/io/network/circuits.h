/* Which of several parallel branches a meter file means: by position, or by the case's own name. */
#pragma once

#include "grid/grid.h"

typedef struct {
    const char *text;
    bool is_name; /* it stands under "ckt" */
    const char *file;
    int64_t line;
} CircuitCell;

/* *branch is the first between its buses, and becomes the one that is meant. */
Status circuit_choose(Context *ctx, const Grid *grid, CircuitCell cell, int32_t *branch);
