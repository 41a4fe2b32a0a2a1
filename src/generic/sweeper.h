/* What the sweeps for the cospark, the indices and hardening all work with. */
#pragma once

#include "generic/forest.h"
#include "generic/frontier.h"
#include "generic/locality.h"

typedef struct {
    Context *ctx;
    Local local;
    const Pattern *pattern; /* in the local numbering, as is everything here */
    Matching matching;
    Augmenter augmenter;
    Forest forest;
    Frontier frontier;
} Sweeper;

/* Renumbers and matches. */
Status sweeper_match(Context *ctx, Sweeper *sweeper, const Pattern *pattern);
/* Then readies the searches. */
Status sweeper_prepare(Sweeper *sweeper);
void sweeper_free(Sweeper *sweeper);

/* Retires the present columns that forests show to have an index of `level` or more, provided that
 * all retired columns have. *present counts the columns that are. */
Status sweeper_dismiss_strong(Sweeper *sweeper, int32_t level, int32_t *present);
/* The rows that have an entry and no column. One more than that bounds every index. */
int32_t sweeper_spare_rows(const Sweeper *sweeper);
