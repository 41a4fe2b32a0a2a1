/* Random patterns and random edits. */
#pragma once

#include "core/pattern.h"
#include "core/rng.h"

typedef struct {
    int64_t m, n;
    int64_t per_column; /* exactly this many rows a column; 0 draws each entry by density */
    double density;
    bool values; /* uniform on (0, 1]; the pattern is the same with or without them */
} RandomShape;

Status generate_random(Context *ctx, const RandomShape *shape, Rng *rng, Pattern **out);

/* Toggles `count` distinct positions. New entries get values where the pattern has them. */
Status generate_flips(Context *ctx, const Pattern *pattern, int64_t count, Rng *rng, Pattern **out);
