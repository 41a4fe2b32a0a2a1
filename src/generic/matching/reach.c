#include "generic/matching/reach.h"

#include <string.h>

#include "core/bits.h"
#include "core/parallel.h"
#include "core/prefetch.h"

enum { AHEAD = 8, WIDE_SHARE = 128, WIDE_FROM = 4096 };

Status reach_init(Context *ctx, Reach *r, const Pattern *p, Axis axis, const int32_t *partner) {
    *r = (Reach){ctx, axis == ROWS ? &p->by_row : &p->by_column, partner, pattern_count(p, !axis)};
    r->queue = ARENA_ARRAY(&r->memory, int32_t, (int64_t)p->m + p->n + 1);
    r->is_passed = bits_new(&r->memory, r->across);
    for (int part = 0; part < REACH_PARTS; part++)
        r->touched[part] = bits_new(&r->memory, r->across);
    return r->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void reach_free(Reach *r) {
    arena_free(&r->memory);
}

void reach_clear(Reach *r) {
    memset(r->is_passed, 0, (size_t)bits_words(r->across) * sizeof *r->is_passed);
    r->head = 0;
    r->tail = 0;
}

static inline void look_ahead(const Reach *r, int32_t at, int32_t end) {
    prefetch(&r->lines->start[r->queue[MIN(at + 2 * AHEAD, end - 1)]]);
    prefetch(&r->lines->index[r->lines->start[r->queue[MIN(at + AHEAD, end - 1)]]]);
}

/* Returns the new end of the queue. */
static int32_t expand_narrow(Reach *r) {
    const int32_t *start = r->lines->start, *index = r->lines->index;
    int32_t *queue = r->queue, end = r->tail, passed = end;
    for (int32_t at = r->head; at < end; at++) {
        look_ahead(r, at, end);
        for (int32_t k = start[queue[at]], stop = start[queue[at] + 1]; k < stop; k++) {
            queue[passed] = index[k];
            passed += bit_claim(r->is_passed, index[k]);
        }
    }
    /* Those were the lines across, which now give way to their partners. */
    int32_t tail = end;
    for (int32_t at = end; at < passed; at++) {
        queue[tail] = r->partner[queue[at]];
        tail += queue[tail] != NONE;
    }
    return tail;
}

static void touch(const Reach *r, int32_t first, int32_t end, uint64_t *touched) {
    const int32_t *start = r->lines->start, *index = r->lines->index;
    for (int32_t at = first; at < end; at++) {
        look_ahead(r, at, end);
        for (int32_t k = start[r->queue[at]], stop = start[r->queue[at] + 1]; k < stop; k++)
            bit_set(touched, index[k]);
    }
}

static int32_t pass_touched(Reach *r, int parts) {
    int32_t tail = r->tail;
    for (int32_t word = 0; word < bits_words(r->across); word++) {
        uint64_t fresh = 0;
        for (int part = 0; part < parts; part++) {
            fresh |= r->touched[part][word] & ~r->is_passed[word];
            r->touched[part][word] = 0;
        }
        r->is_passed[word] |= fresh;
        for (; fresh; fresh &= fresh - 1) {
            r->queue[tail] = r->partner[word * 64 + __builtin_ctzll(fresh)];
            tail += r->queue[tail] != NONE;
        }
    }
    return tail;
}

/* Threads share no memory that they write, and their number does not change the level's order. */
static int32_t expand_wide(Reach *r) {
    int threads = context_threads(r->ctx), parts = MIN(threads, REACH_PARTS);
    int32_t width = r->tail - r->head;
#pragma omp parallel for num_threads(threads)
    for (int part = 0; part < parts; part++)
        touch(r, r->head + share_start(width, part, parts),
              r->head + share_start(width, part + 1, parts), r->touched[part]);
    return pass_touched(r, parts);
}

bool reach_advance(Reach *r) {
    int32_t width = r->tail - r->head;
    bool is_wide = width > r->across / WIDE_SHARE && context_is_large(r->ctx, width, WIDE_FROM);
    int32_t tail = is_wide ? expand_wide(r) : expand_narrow(r);
    r->head = r->tail;
    r->tail = tail;
    return r->head < r->tail;
}

void reach_complete(Reach *r) {
    while (r->head < r->tail)
        reach_advance(r);
}
