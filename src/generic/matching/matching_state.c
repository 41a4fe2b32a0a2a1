#include "generic/matching/matching_state.h"

#include "core/parallel.h"
#include "core/pattern.h"

static int32_t list_unmatched(const void *partners, int32_t first, int32_t end, int32_t *lines) {
    const int32_t *partner = partners;
    int32_t count = 0;
    for (int32_t line = first; line < end; line++) {
        lines[count] = line;
        count += partner[line] == NONE;
    }
    return count;
}

int32_t matching_list_unmatched(const Context *ctx, const int32_t *partner, int32_t count,
                                int32_t *lines) {
    return parallel_list(threads_for(ctx, count), count, list_unmatched, partner, lines);
}
