/* A breadth-first search along alternating paths, a level at a time. It goes from a line of one
 * axis to the lines across that it touches, and on to their partners. */
#pragma once

#include "core/pattern.h"

enum { REACH_PARTS = 4 };

/* The lines from `head` on are the last level. */
typedef struct {
    const Context *ctx;
    const Adjacency *lines;
    const int32_t *partner; /* by line across, or NONE */
    int32_t across;         /* the number of lines across */
    uint64_t *is_passed;    /* by line across */
    int32_t *queue, head, tail;
    uint64_t *touched[REACH_PARTS]; /* by line across, for each thread; zero between levels */
    Arena memory;
} Reach;

/* The caller then queues the first lines, which are of `axis`. */
Status reach_init(Context *ctx, Reach *reach, const Pattern *pattern, Axis axis,
                  const int32_t *partner);
void reach_free(Reach *reach);
/* Forgets all lines, for a new search. */
void reach_clear(Reach *reach);

/* Queues the next level, and says whether it has any line. */
bool reach_advance(Reach *reach);
/* Queues all further levels. */
void reach_complete(Reach *reach);
