/* Which rows and columns are paired. */
#pragma once

#include "core/context.h"

typedef struct {
    int32_t size;
    int32_t *row_of;    /* by column, or NONE */
    int32_t *column_of; /* by row, or NONE */
} Matching;

/* Lists the lines whose `partner` is NONE, and returns their number. `lines` has room for all. */
int32_t matching_list_unmatched(const Context *ctx, const int32_t *partner, int32_t count,
                                int32_t *lines);
