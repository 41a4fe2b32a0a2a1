#include "generic/forest.h"

#include <string.h>

#include "core/bits.h"

enum { MOST_PASSES = 10, SMALL_PASS = 8, LARGE_PASS = 1000, AHEAD = 48, MOST_COUNTED = 16 };

Status forest_init(Context *ctx, Forest *f, const Pattern *p) {
    *f = (Forest){.rng = {ANALYSIS_SEED}};
    f->tree_of = ARENA_ARRAY(&f->memory, int32_t, p->m);
    f->waiting = ARENA_ARRAY(&f->memory, int32_t, p->n + 1);
    f->in_tree = bits_new(&f->memory, p->m);
    f->lower = ARENA_ZEROED(&f->memory, uint8_t, p->n);
    return f->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void forest_free(Forest *f) {
    arena_free(&f->memory);
}

/* The columns wait in a rotated order, so that each forest differs from the last. */
static int32_t plant(Forest *f, const Augmenter *a) {
    const Pattern *p = a->pattern;
    f->trees = 0;
    for (int32_t word = 0; word * 64 < p->m; word++) {
        uint64_t bits = 0;
        for (int32_t row = word * 64; row < MIN(word * 64 + 64, p->m); row++) {
            bits |= (uint64_t)(a->rows[row].owner == NONE) << row % 64;
            f->tree_of[row] = row;
        }
        f->in_tree[word] = bits;
        f->trees += __builtin_popcountll(bits);
    }
    int32_t count = 0;
    for (int32_t i = 0, column = rng_below(&f->rng, p->n); i < p->n;
         i++, column = column + 1 < p->n ? column + 1 : 0) {
        f->waiting[count] = column;
        count += a->held[column] != NONE;
    }
    return count;
}

/* Streams through the waiting columns, which is far cheaper than following a queue about memory.
 * Returns how many are left. */
static int32_t hang_columns(Forest *f, const Augmenter *a, int32_t count) {
    const int32_t *start = a->pattern->by_column.start, *index = a->pattern->by_column.index;
    int32_t left = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t column = f->waiting[i], parent = NONE;
        for (int32_t k = start[column]; k < start[column + 1]; k++)
            parent = bit_get(f->in_tree, index[k]) ? index[k] : parent;
        if (parent == NONE) {
            f->waiting[left++] = column;
            continue;
        }
        bit_set(f->in_tree, a->held[column]);
        f->tree_of[a->held[column]] = f->tree_of[parent];
    }
    return left;
}

static int32_t count_trees(const Forest *f, const Adjacency *columns, int32_t column,
                           int32_t enough) {
    int32_t trees[MOST_COUNTED], count = 0;
    for (int32_t k = columns->start[column]; k < columns->start[column + 1] && count < enough;
         k++) {
        int32_t tree = f->tree_of[columns->index[k]];
        bool is_new = bit_get(f->in_tree, columns->index[k]);
        for (int32_t i = 0; i < count; i++)
            is_new &= trees[i] != tree;
        trees[count] = tree;
        count += is_new;
    }
    return count;
}

Status forest_grow(Context *ctx, Forest *f, const Augmenter *a, int32_t most) {
    const Pattern *p = a->pattern;
    int32_t present = plant(f, a), left = present;
    for (int32_t pass = 0, gained = SMALL_PASS - 1; left > 0 && pass < MOST_PASSES; pass++) {
        int32_t before = left, last = gained;
        left = hang_columns(f, a, left);
        gained = before - left;
        TRY(context_poll(ctx));
        if (gained == 0 || (gained <= last && gained < LARGE_PASS && left > LARGE_PASS))
            break;
    }
    f->spans = left == 0;
    f->grown_at = a->long_work;
#pragma omp parallel for schedule(static, 4096)                                                    \
    num_threads(context_threads(ctx)) if (present - left > 50000)
    for (int32_t column = 0; column < p->n; column++) {
        if (f->lower[column] >= most || a->held[column] == NONE ||
            !bit_get(f->in_tree, a->held[column]))
            continue;
        for (int32_t k = p->by_column.start[column] + AHEAD, i = 0;
             i < 8 && k + i < p->nnz && i < degree(&p->by_column, column); i++)
            __builtin_prefetch(&f->tree_of[p->by_column.index[k + i]]);
        int32_t lower = 1 + count_trees(f, &p->by_column, column, MIN(most - 1, MOST_COUNTED));
        f->lower[column] = (uint8_t)MAX(f->lower[column], lower);
    }
    return context_poll(ctx);
}

bool forest_is_due(const Forest *f, const Augmenter *a) {
    return a->long_work - f->grown_at > ((int64_t)a->pattern->nnz + a->pattern->m)
                                            << MIN(f->disappointments, 20);
}

bool forest_was_fruitful(const Forest *f, const Pattern *p, int32_t settled, int32_t left) {
    return left > p->n / 64 && (settled > left / 4 || settled / 4 > f->trees);
}
