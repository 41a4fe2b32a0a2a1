/* A growing list of row or column positions. */
#pragma once

#include "core/context.h"

typedef struct {
    int32_t *at;
    int32_t count;
    size_t capacity;
} Positions;

Status positions_add(Context *ctx, Positions *list, int32_t position);
/* Ascending, without repeats. */
void positions_sort(Positions *list);
void positions_free(Positions *list);

/* A new array of `count` marks: `listed` for those in the list, its opposite for the others. */
bool *positions_to_marks(const Positions *list, int32_t count, bool listed);

void sort_ascending(int32_t *items, int32_t count);
