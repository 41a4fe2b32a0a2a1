/* Readings of a pattern's sensors, at one time or at several. */
#pragma once

#include "core/pattern.h"

/* Start from {.m}. */
typedef struct {
    int32_t m, count;
    double *values; /* by snapshot and then row, in the user's units; NAN where there is none */
    Naming times;   /* by snapshot */
    double *sigmas; /* by row, as the file gives them; NULL if it gives none */
    size_t capacity;
} Snapshots;

void snapshots_free(Snapshots *snapshots);
/* Appends one with no readings. `time` is NULL for a snapshot that stands alone, and never empty.
 */
Status snapshots_add(Context *ctx, Snapshots *snapshots, const char *time);
Status snapshots_set_sigma(Context *ctx, Snapshots *snapshots, int32_t row, double sigma);
/* The pattern with the sigmas of the readings in place of its own. A law stays one. */
Status snapshots_weigh(Context *ctx, const Snapshots *snapshots, Pattern *pattern, Pattern **out);

static inline double *snapshot_at(const Snapshots *snapshots, int32_t i) {
    return snapshots->values + (size_t)i * (size_t)snapshots->m;
}
