#include "core/parallel.h"

#include <string.h>

enum { MOST_PARTS = 16 };

int32_t parallel_list(int threads, int32_t count, Lister *lister, const void *data,
                      int32_t *items) {
    if (threads == 1)
        return lister(data, 0, count, items);
    int parts = MIN(threads, MOST_PARTS);
    int32_t lengths[MOST_PARTS];
#pragma omp parallel for num_threads(threads)
    for (int part = 0; part < parts; part++) {
        int32_t first = share_start(count, part, parts);
        lengths[part] = lister(data, first, share_start(count, part + 1, parts), items + first);
    }
    int32_t total = lengths[0];
    for (int part = 1; part < parts; part++) {
        memmove(items + total, items + share_start(count, part, parts),
                (size_t)lengths[part] * sizeof *items);
        total += lengths[part];
    }
    return total;
}

void parallel_fill(const Context *ctx, int32_t *items, int32_t count, int32_t value) {
#pragma omp parallel for num_threads(threads_for(ctx, count))
    for (int32_t i = 0; i < count; i++)
        items[i] = value;
}
