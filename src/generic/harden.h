/* The cheapest one-state sensors that raise the generic cospark to a target. */
#pragma once

#include "core/answer.h"

/* Appends a state, ascending, for each sensor to add. `costs` is by state; NULL means all 1. */
Status generic_harden(Context *ctx, const Pattern *pattern, int32_t target, const double *costs,
                      Positions *states);
