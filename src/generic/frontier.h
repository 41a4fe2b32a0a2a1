/* The order in which a sweep visits columns. Searches are short next to free rows, so a local
 * pattern is swept by its numbering, from the end where they are or where the last round ended. Any
 * other is swept at random, which spreads free rows everywhere. Whenever searches grow long, the
 * route changes: to an itinerary, then to a random order, and so on in turn. */
#pragma once

#include "core/positions.h"
#include "core/rng.h"
#include "generic/matching/augmenter_state.h"

/* The route is the itinerary after an odd number of changes. */
typedef struct {
    Augmenter *augmenter;
    Positions *round;   /* the columns to visit, in the route's order; not owned */
    int32_t first, end; /* those of them that are left */
    bool is_descending; /* they are taken from the end */
    int32_t *place;     /* by column, on the itinerary; NULL before there is one */
    int32_t *column_at; /* by place */
    int32_t origin;     /* on the route: a round begins at its end that is nearer to this */
    Rng rng;
    int changes;       /* of route so far; each doubles the wait for the next */
    int64_t excess;    /* the work on this route beyond a little for each turn */
    int64_t work_seen; /* the augmenter's, at the last turn */
    Arena memory;
} Frontier;

void frontier_init(Frontier *frontier, Augmenter *augmenter, int32_t origin);
void frontier_free(Frontier *frontier);

/* Begins a round over these present columns, whose list it uses up. */
void frontier_begin(Frontier *frontier, Positions *columns);
/* The next column that is still present, or NONE at the end of the round. */
Status frontier_next(Context *ctx, Frontier *frontier, int32_t *column);
