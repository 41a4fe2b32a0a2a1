/* The whole matrix on one screen, as dots or as shades. */
#pragma once

#include "view/state/state.h"

typedef struct {
    bool is_used;
    double least, most; /* the densities of the lightest and the darkest character */
} Shading;

Shading overview_shading(const Bins *bins);
void paint_overview(const Viewer *viewer);
