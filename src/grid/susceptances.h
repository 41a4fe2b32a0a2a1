/* The exact 1 / (reactance x tap) of each branch. They take longer to work out than all else in a
 * measurement matrix, so the copies of a grid share them. */
#pragma once

#include <gmp.h>

#include "core/context.h"

typedef struct {
    atomic_int references;
    int32_t count;
    mpq_t *exact;
    double *rounded;
    /* By bus: the sum over its branches, rounded, while those in service are `was_closed`. */
    double *totals;
    bool *was_closed;
} Susceptances;

/* All are zero at first. */
Status susceptances_new(Context *ctx, int32_t branches, int32_t buses, Susceptances **out);
/* NULL stays NULL. */
Susceptances *susceptances_retain(Susceptances *susceptances);
void susceptances_drop(Susceptances **susceptances);
