/* Renumbering for locality. A mesh or a band in shuffled numbering makes every step of every search
 * wait for memory; numbered along an itinerary, it runs from the cache. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

typedef struct {
    const Pattern *pattern; /* the one to work on: the copy, or else the original */
    bool is_local;          /* it is large, and its neighbourhoods grow slowly */
    Pattern *renumbered;
    int32_t *original[2]; /* by Axis, then by new position; NULL when not renumbered */
    Arena memory;
} Local;

Status local_init(Context *ctx, Local *local, const Pattern *pattern);
void local_free(Local *local);

static inline int32_t local_original(const Local *local, Axis axis, int32_t line) {
    return local->renumbered ? local->original[axis][line] : line;
}

/* Turns new positions into the original ones, ascending. */
void local_restore(const Local *local, Axis axis, Positions *lines);
