/* The order in which a sweep visits columns. Searches are short next to free rows, so a local
 * pattern is swept in its own numbering, from the end where they are. Any other pattern, and a
 * local one whose searches grow long, starts at random and goes on next to the rows just freed. */
#pragma once

#include "core/pattern.h"
#include "core/rng.h"

typedef enum { ASCENDING, DESCENDING, OUTWARD } Route;

typedef struct {
    const Pattern *pattern;
    Route first_route, route;
    uint8_t *waiting;   /* by column: invited and not yet queued */
    uint8_t *row_known; /* by row: its columns have been queued */
    int32_t *queue, *pool;
    int32_t head, tail, pool_first, pool_end;
    int32_t turns;      /* since the route began */
    int64_t work_limit; /* for the route */
    Rng rng;
    Arena memory;
} Frontier;

Status frontier_init(Context *ctx, Frontier *frontier, const Pattern *pattern, Route route);
void frontier_free(Frontier *frontier);

/* Adds a column to those to visit. The frontier must have run empty before a new round. */
void frontier_invite(Frontier *frontier, int32_t column);
/* The next column, or NONE. `work` is all that long searches have cost so far. */
int32_t frontier_next(Frontier *frontier, int64_t work);
/* Tells the frontier that this column's rows were freed. */
void frontier_spread(Frontier *frontier, int32_t column);
