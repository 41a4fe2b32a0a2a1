/* A growing list of row or column positions. */
#pragma once

#include "core/context.h"

typedef struct {
    int32_t *at;
    int32_t count;
    size_t capacity;
} Positions;

/* Makes room for one more. */
Status positions_grow(Context *ctx, Positions *list);

static inline Status positions_add(Context *ctx, Positions *list, int32_t position) {
    if ((size_t)list->count >= list->capacity || list->count == INT32_MAX)
        TRY(positions_grow(ctx, list));
    list->at[list->count++] = position;
    return SPC_OK;
}

/* Ascending, without repeats. */
void positions_sort(Positions *list);
/* For a list that ascends. */
bool positions_have(const Positions *list, int32_t position);
void positions_free(Positions *list);

/* A new array of `count` marks: `listed` for those in the list, its opposite for the others. */
bool *positions_to_marks(const Positions *list, int32_t count, bool listed);

void sort_ascending(int32_t *items, int32_t count);
