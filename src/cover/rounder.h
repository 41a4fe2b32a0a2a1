/* Makes a choice of zeros and ones from a fractional one. */
#pragma once

#include "core/memory.h"
#include "cover/zero_one.h"

typedef struct {
    const ZeroOne *program;
    double *fraction; /* by variable: the caller fills it */
    int32_t *choice, *order;
    double *slack;     /* by row */
    size_t *first_use; /* by variable: its rows are uses[first_use[v]] .. */
    Addend *uses;
    Arena memory;
} Rounder;

Status rounder_init(Context *ctx, Rounder *rounder, const ZeroOne *program);
void rounder_free(Rounder *rounder);
/* Fills `choice`, which may still break some inequality. */
void rounder_round(Rounder *rounder);
