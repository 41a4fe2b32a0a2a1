/* The columns that a large failed search reached, and what they say about their neighbours.
 *
 * Each neighbour would fail on the same set again, at the same cost. But the set with one more
 * column has the set's surplus plus that column's other rows, which bounds them all in one pass. */
#pragma once

#include "generic/matching/augmenter.h"

typedef struct {
    Positions members, neighbours, rows;
    int32_t *inside; /* by column: how many of its rows the set touches; negative for a member */
    bool *touched;   /* by row */
    Arena memory;
} WeakSet;

Status weak_set_init(Context *ctx, WeakSet *set, const Pattern *pattern);
void weak_set_free(WeakSet *set);

/* Starts from the augmenter's steps, and takes in the columns that add at most one row each.
 * `index` has the upper bounds so far. */
Status weak_set_find(Context *ctx, WeakSet *set, const Augmenter *augmenter, const int32_t *index);
/* An upper bound on the index of a member or a neighbour. */
int32_t weak_set_bound(const WeakSet *set, const Pattern *pattern, int32_t column);
