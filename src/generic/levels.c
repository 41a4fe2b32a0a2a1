/* Each thread counts its share of the columns by level, and then writes it after the shares before.
 */
#include "generic/levels.h"

#include "core/parallel.h"

enum { MOST_PARTS = 4, CACHE_LINE = 16 /* in counts */ };

typedef struct {
    Levels *levels;
    const int32_t *index, *held;
    int32_t n;
    int parts;
    int32_t *places; /* by part and level: first a count, then where the next column goes */
} Shares;

static int32_t *places_of(const Shares *s, int part) {
    return s->places + (size_t)part * ((size_t)s->levels->top + 1 + CACHE_LINE);
}

static void count_share(const Shares *s, int part) {
    int32_t *counts = places_of(s, part), end = share_start(s->n, part + 1, s->parts);
    for (int32_t column = share_start(s->n, part, s->parts); column < end; column++)
        if (s->held[column] != NONE)
            counts[s->index[column]]++;
}

static bool make_room(const Shares *s, int32_t level) {
    Positions *list = &s->levels->at[level];
    int32_t total = 0;
    for (int part = 0; part < s->parts; part++) {
        int32_t count = places_of(s, part)[level];
        places_of(s, part)[level] = total;
        total += count;
    }
    list->count = total;
    return RESERVE(list->at, list->capacity, total);
}

static void write_share(const Shares *s, int part) {
    int32_t *next = places_of(s, part), end = share_start(s->n, part + 1, s->parts);
    for (int32_t column = share_start(s->n, part, s->parts); column < end; column++)
        if (s->held[column] != NONE)
            s->levels->at[s->index[column]].at[next[s->index[column]]++] = column;
}

Status levels_list(Context *ctx, Levels *levels, const Augmenter *a, const int32_t *index,
                   int32_t top) {
    int threads = threads_for(ctx, a->pattern->n), parts = MIN(threads, MOST_PARTS);
    *levels = (Levels){mem_zeroed((size_t)top + 1, sizeof *levels->at), top};
    AUTO_FREE int32_t *places =
        mem_zeroed((size_t)top + 1 + CACHE_LINE, (size_t)parts * sizeof *places);
    if (!levels->at || !places)
        return OUT_OF_MEMORY(ctx);
    Shares shares = {levels, index, a->held, a->pattern->n, parts, places};
#pragma omp parallel for num_threads(threads)
    for (int part = 0; part < parts; part++)
        count_share(&shares, part);
    for (int32_t level = 0; level <= top; level++)
        if (!make_room(&shares, level))
            return OUT_OF_MEMORY(ctx);
#pragma omp parallel for num_threads(threads)
    for (int part = 0; part < parts; part++)
        write_share(&shares, part);
    return SPC_OK;
}

void levels_free(Levels *levels) {
    for (int32_t level = 0; levels->at && level <= levels->top; level++)
        positions_free(&levels->at[level]);
    free(levels->at);
}
