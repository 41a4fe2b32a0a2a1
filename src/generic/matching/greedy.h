/* A first matching, in which each column takes the first of its rows that is free. */
#pragma once

#include "core/pattern.h"
#include "generic/matching/matching_state.h"

/* Fills in a matching that has its room, for m >= n. With `in_halves` it can use two threads, but
 * does less well on a local pattern. */
Status match_greedily(Context *ctx, const Pattern *pattern, bool in_halves, Matching *matching);
