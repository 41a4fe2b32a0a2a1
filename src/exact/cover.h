/* A covering problem that gains constraints as attacks are found: choose how many of each item to
 * take, at least cost, so that every constraint's items add up to its need. GLPK solves it. */
#pragma once

#include "core/answer.h"

typedef struct {
    int32_t items;
    const double *cost;
    const int32_t *most;            /* of each item */
    const int32_t *worth;           /* of each item, towards any need */
    Positions members, ends, needs; /* the constraints' items, end to end */
} Cover;

void cover_free(Cover *cover);
/* Closes a constraint over the members added since the last. */
Status cover_require(Context *ctx, Cover *cover, int32_t need);

double cover_cost(const Cover *cover, const int32_t *choice);
/* Adds to a choice, greedily, until it meets every constraint that it can. */
Status cover_repair(Context *ctx, const Cover *cover, int32_t *choice);
/* Drops what no constraint needs. */
Status cover_trim(Context *ctx, const Cover *cover, int32_t *choice);

/* Raises *lower, and leaves in `choice` the best solution found, if any. */
Status cover_solve(Context *ctx, const Cover *cover, double deadline, int32_t *choice,
                   double *lower, bool *optimal);
