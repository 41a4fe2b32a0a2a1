/* The coarse Dulmage-Mendelsohn decomposition, and what it says about observability. */
#pragma once

#include "core/answer.h"
#include "generic/matching/matching.h"

/* A column's index is 0 in the first block, 1 in the second and more in the third. */
typedef enum {
    UNDER_DETERMINED, /* unobservable states, and the critical sensors that see them */
    JUST_DETERMINED,  /* states with no redundancy, and their critical sensors */
    OVER_DETERMINED
} Block;

typedef struct {
    uint8_t *of[2]; /* the Block of each row and each column, by Axis */
} Blocks;

/* O(nnz), given a maximum matching. */
Status blocks_find(Context *ctx, const Pattern *pattern, const Matching *matching, Blocks *blocks);
void blocks_free(Blocks *blocks);

/* Lists the columns that must shift with this one if the other matched rows are to stay quiet. */
Status blocks_reach(Context *ctx, const Pattern *pattern, const Matching *matching, int32_t column,
                    Positions *columns);

/* Appends the columns of the under-determined block. */
Status blocks_unobservable(Context *ctx, const Pattern *pattern, const Matching *matching,
                           Positions *columns);

Status generic_observe(Context *ctx, const Pattern *pattern, Observability *answer);
