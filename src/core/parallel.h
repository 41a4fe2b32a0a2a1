/* Loops that run on all threads when they are long enough to repay starting them. */
#pragma once

#include "core/context.h"

enum { PARALLEL_FROM = 50000 };

/* The threads for a loop that handles this many items. */
static inline int threads_for(const Context *ctx, int64_t items) {
    return context_is_large(ctx, items, PARALLEL_FROM) ? context_threads(ctx) : 1;
}

/* Where one of `parts` equal shares of the items begins. */
static inline int32_t share_start(int32_t items, int part, int parts) {
    return (int32_t)((int64_t)items * part / parts);
}

/* Writes up to one item for each number from `first` to `end` - 1, and returns how many. */
typedef int32_t Lister(const void *data, int32_t first, int32_t end, int32_t *items);

/* Lists for the numbers below `count`, in their order, and returns the length. `items` has room for
 * `count`, and may be the array that the lister filters. */
int32_t parallel_list(int threads, int32_t count, Lister *lister, const void *data, int32_t *items);

/* Threads share the cost of touching new memory, too. */
void parallel_fill(const Context *ctx, int32_t *items, int32_t count, int32_t value);
