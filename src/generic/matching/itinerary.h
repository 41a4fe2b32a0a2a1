/* An order of the columns that keeps to one front, whatever their numbering.
 *
 * It goes breadth first, but only to columns that share several rows with those before. When there
 * is none, it takes the latest that shares the most. So it follows a band past its stray entries,
 * and finishes a cluster before it leaves. */
#pragma once

#include "core/pattern.h"

/* A line longer than this is a hub, which joins far parts and says nothing of what is near. */
static inline int64_t hub_length(const Pattern *pattern, Axis axis) {
    return 64 + 32 * (int64_t)pattern->nnz / pattern_count(pattern, axis);
}

/* How much of each order is final. The rows, read second, include all those of the columns. */
typedef struct {
    _Atomic int32_t columns, rows;
} Headway;

typedef struct {
    int32_t *columns; /* in the order visited */
    int32_t *rows;    /* in the order met, and then the others; room for m + 1, or NULL */
    Headway *headway; /* for another thread to follow, or NULL */
} Itinerary;

/* Walks from `start` through the columns for which `held` is not NONE; with NULL, through all. */
Status itinerary_plan(Context *ctx, const Pattern *pattern, const int32_t *held, int32_t start,
                      Itinerary itinerary);
