/* The augmenter's search from the free rows. The two searches meet after about the square root of
 * the steps that one would take, and when no path exists, the smaller side proves it. */
#pragma once

#include "generic/matching/augmenter_state.h"

enum { LONG_SEARCH = 32 };

/* A search marks the rows that it reaches with a->stamp, and the backward one with this. */
static inline uint32_t backward_stamp(const Augmenter *a) {
    return a->stamp - 1;
}

void backward_begin(Augmenter *a);
/* Expands one row. Returns a step, from `first_open` on, that can now reach a free row, or NONE. */
int32_t backward_step(Augmenter *a, int32_t v, int32_t first_open);
/* Moves the columns between a marked row and a free one, so that the marked row is free. */
void backward_vacate(Augmenter *a, int32_t row);

/* For a column v that has just planted more roots than there are free rows: passes free rows to it
 * along disjoint paths, up to `wanted`. Returns their number, which is 0 only if there is no path.
 */
int32_t backward_gather(Augmenter *a, int32_t v, int32_t wanted);

/* Marks the rows from which a path leads to a free one, after a search that failed. */
void backward_mark_all(Augmenter *a);
/* How many of the column's rows have that mark. */
static inline int32_t backward_count_marked(const Augmenter *a, int32_t column) {
    const Adjacency *columns = &a->pattern->by_column;
    int32_t count = 0;
    for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++)
        count += a->rows[columns->index[k]].stamp == backward_stamp(a);
    return count;
}
