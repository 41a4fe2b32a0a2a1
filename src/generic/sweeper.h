/* What the sweeps for the cospark, the indices and hardening all work with. */
#pragma once

#include "generic/forest.h"
#include "generic/frontier.h"
#include "generic/matching/locality.h"
#include "generic/wave.h"

enum { FEW_ROWS = 16 }; /* so many free rows are few in a pattern of any size */

/* `matching` stays as it was found; the augmenter changes a copy. Only a sweeper that does not go
 * in order has a forest. */
typedef struct {
    Context *ctx;
    Local local;
    const Pattern *pattern; /* in the local numbering, as is everything here */
    Matching matching;
    int32_t spare_rows; /* with an entry and no column; one more bounds every index */
    bool goes_in_order; /* the pattern is local, and its few free rows must be handed along */
    int32_t home;       /* then the column near which they start */
    bool is_branch;     /* it borrows the pattern and the matching */
    int32_t trees;      /* in the last forest, less those that could not spread */
    Stretch stretch;    /* the columns that are this sweeper's to settle */
    int32_t present_elsewhere;
    Augmenter augmenter;
    Forest forest;
    Wave wave;
    Frontier frontier;
} Sweeper;

/* Whether the first free rows lie nearer to the last column than to the first. */
static inline bool sweeper_descends(const Sweeper *s) {
    return s->home > s->pattern->n / 2;
}

/* Renumbers and matches. */
Status sweeper_match(Context *ctx, Sweeper *sweeper, const Pattern *pattern);
/* Then readies the searches. */
Status sweeper_prepare(Sweeper *sweeper);
/* A second sweeper, not yet prepared, over the trunk's pattern and first matching. */
void sweeper_branch(Context *ctx, const Sweeper *trunk, Sweeper *sweeper);
/* As augmenter_restart, and with a new route. */
void sweeper_restart(Sweeper *sweeper, const int32_t *index, int32_t level);
/* Leaves the columns outside the stretch to others, until the next restart. */
void sweeper_confine(Sweeper *sweeper, Stretch stretch);
void sweeper_free(Sweeper *sweeper);
