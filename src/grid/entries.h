/* What each meter reads of each bus's angle: as a double, a fraction, or modulo the primes. */
#pragma once

#include "core/triplets.h"
#include "exact/arithmetic/matrix.h"
#include "grid/grid.h"

/* For a grid whose rows and columns are laid out. Entries that cancel exactly are left out. */
Status grid_fill_entries(Context *ctx, Grid *grid, Triplets *triplets);

extern const ExactEntries GRID_ENTRIES;

/* The branches whose flows a meter adds up, some of which may be open. The list may be *only. */
Positions branches_read(const Grid *grid, const Meter *meter, int32_t *only);
