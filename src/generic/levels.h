/* The columns that have had each upper bound on their index, some more than once. */
#pragma once

#include "core/positions.h"
#include "generic/matching/augmenter_state.h"

typedef struct {
    Positions *at; /* by bound, up to `top` */
    int32_t top;
} Levels;

/* Lists the present columns by `index`, which is nowhere above `top`. */
Status levels_list(Context *ctx, Levels *levels, const Augmenter *augmenter, const int32_t *index,
                   int32_t top);
void levels_free(Levels *levels);
