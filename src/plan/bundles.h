/* Candidates that are bought, or sensors that are secured, a whole device at a time. */
#pragma once

#include "analysis/devices.h"

typedef struct {
    Pattern
        *list; /* a row for each bundle, with its label and no entries; NULL if there are none */
    int32_t *item_of; /* by candidate: its bundle */
} Bundles;

/* Makes none if each row counts alone. */
Status bundles_make(Context *ctx, const Pattern *candidates, Counting by, Bundles *bundles);
void bundles_free(Bundles *bundles);
/* A bundle costs as much as the dearest of its rows. */
void bundles_costs(const Bundles *bundles, const double *row_costs, int32_t rows, double *costs);
/* The rows of the chosen bundles, ascending. */
Status bundles_unpack(Context *ctx, const Bundles *bundles, int32_t rows, const Positions *chosen,
                      Positions *unpacked);
