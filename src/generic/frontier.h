/* The order in which a sweep visits columns: next to the rows just freed where it can, because
 * searches are short there, and otherwise at random. */
#pragma once

#include "core/pattern.h"
#include "core/rng.h"

typedef struct {
    const Pattern *pattern;
    uint8_t *waiting;   /* by column: invited and not yet queued */
    uint8_t *row_known; /* by row: its columns have been queued */
    int32_t *queue, *pool;
    int32_t head, tail, pool_count;
    Rng rng;
    Arena memory;
} Frontier;

Status frontier_init(Context *ctx, Frontier *frontier, const Pattern *pattern);
void frontier_free(Frontier *frontier);

/* Adds a column to those to visit. The frontier must have run empty before a new round. */
void frontier_invite(Frontier *frontier, int32_t column);
/* The next column, or NONE. */
int32_t frontier_next(Frontier *frontier);
/* Queues the invited columns that share a row with this one. */
void frontier_spread(Frontier *frontier, int32_t column);
