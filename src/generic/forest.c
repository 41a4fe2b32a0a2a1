#include "generic/forest.h"

#include <string.h>

#include "core/parallel.h"

enum {
    COLOURS = UINT8_MAX,
    MOST_PASSES = 10,
    MOST_CHEAP_PASSES = 40,
    CHEAP_SHARE = 32, /* of the columns */
    SMALL_PASS = 8,
    LARGE_PASS = 1000,
    MOST_DOUBLINGS = 20,
    SAMPLE_SHARE = 8, /* of the cost of a forest */
    STAGES = 4,
    CHUNK = 4096
};

static const int64_t STAGE_WEIGHT =
    32; /* a column costs as much as so many items of a plain loop */

Status forest_init(Context *ctx, Forest *f, const Pattern *p) {
    *f = (Forest){.rng = {ANALYSIS_SEED}};
    f->colour = ARENA_ARRAY(&f->memory, uint8_t, p->m);
    f->waiting = ARENA_ARRAY(&f->memory, int32_t, p->n);
    f->found = ARENA_ARRAY(&f->memory, uint8_t, p->n);
    f->lower = ARENA_ZEROED(&f->memory, uint8_t, p->n);
    return f->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void forest_free(Forest *f) {
    arena_free(&f->memory);
}

/* The colours are drawn anew for each forest, so that other trees share one. */
static void colour_free_rows(const Context *ctx, Forest *f, const Augmenter *a, bool is_begun) {
    uint32_t m = (uint32_t)a->pattern->m, factor = (uint32_t)rng_next(&f->rng) | 1;
    uint8_t *colour = f->colour;
    const RowState *rows = a->rows;
#pragma omp parallel for num_threads(threads_for(ctx, m))
    for (uint32_t row = 0; row < m; row++) {
        uint32_t turn = row / COLOURS * factor >> 16;
        uint8_t fresh = (uint8_t)((1 + (row + turn) % COLOURS) * (rows[row].owner == NONE));
        colour[row] = is_begun && colour[row] ? colour[row] : fresh;
    }
}

typedef struct {
    const Forest *forest;
    const Augmenter *augmenter;
    int32_t origin;
    bool is_begun;
} Roll;

static int32_t list_unhung(const void *data, int32_t first, int32_t end, int32_t *columns) {
    const Roll *roll = data;
    const int32_t *held = roll->augmenter->held;
    int32_t n = roll->augmenter->pattern->n, origin = roll->origin, count = 0;
    const uint8_t *colour = roll->is_begun ? roll->forest->colour : NULL;
    for (int32_t i = first; i < end; i++) {
        int32_t column = i < n - origin ? origin + i : origin + i - n;
        columns[count] = column;
        count += held[column] != NONE && !(colour && colour[held[column]]);
    }
    return count;
}

/* From a random column on, so that each forest differs from the last. */
static int32_t list_waiting(const Context *ctx, Forest *f, const Augmenter *a, bool is_begun) {
    int32_t n = a->pattern->n;
    Roll roll = {f, a, rng_below(&f->rng, n), is_begun};
    return parallel_list(threads_for(ctx, n), n, list_unhung, &roll, f->waiting);
}

static uint8_t colour_to_hang_from(const uint8_t *colour, Adjacency columns, int32_t column) {
    uint8_t found = 0;
    for (int32_t k = columns.start[column], end = columns.start[column + 1]; k < end; k++) {
        uint8_t here = colour[columns.index[k]];
        found = here ? here : found;
    }
    return found;
}

/* All look before any hangs, so that the number of threads changes nothing. */
static void hang_stage(const Context *ctx, Forest *f, const Augmenter *a, int32_t first,
                       int32_t end) {
    Adjacency columns = a->pattern->by_column;
    const int32_t *waiting = f->waiting, *held = a->held;
    uint8_t *colour = f->colour, *found = f->found;
#pragma omp parallel num_threads(threads_for(ctx, (end - first) * STAGE_WEIGHT))
    {
#pragma omp for
        for (int32_t i = first; i < end; i++)
            found[i] = colour_to_hang_from(colour, columns, waiting[i]);
#pragma omp for nowait
        for (int32_t i = first; i < end; i++)
            colour[held[waiting[i]]] = found[i];
    }
}

static int32_t keep_unhung(const void *forest, int32_t first, int32_t end, int32_t *columns) {
    const Forest *f = forest;
    const int32_t *waiting = f->waiting;
    const uint8_t *found = f->found;
    int32_t count = 0;
    for (int32_t i = first; i < end; i++) {
        columns[count] = waiting[i];
        count += found[i] == 0;
    }
    return count;
}

/* Streams through the waiting columns, which is far cheaper than following a queue about memory.
 * Returns how many are left. */
static int32_t hang_columns(const Context *ctx, Forest *f, const Augmenter *a, int32_t count) {
    for (int stage = 0; stage < STAGES; stage++)
        hang_stage(ctx, f, a, share_start(count, stage, STAGES),
                   share_start(count, stage + 1, STAGES));
    return parallel_list(threads_for(ctx, count), count, keep_unhung, f, f->waiting);
}

/* Goes on while the trees spread well, or while so few columns wait that a pass costs little. */
static Status hang_all(Context *ctx, Forest *f, const Augmenter *a, bool is_begun) {
    int32_t left = list_waiting(ctx, f, a, is_begun), gained = SMALL_PASS - 1;
    for (int pass = 1; left > 0 && gained > 0; pass++) {
        int32_t before = left, last = gained;
        left = hang_columns(ctx, f, a, left);
        gained = before - left;
        TRY(context_poll(ctx));
        bool has_stalled = gained <= last && gained < LARGE_PASS && left > LARGE_PASS;
        bool is_cheap = left < a->pattern->n / CHEAP_SHARE;
        if (is_cheap ? pass >= MOST_CHEAP_PASSES : has_stalled || pass >= MOST_PASSES)
            break;
    }
    f->spans = left == 0;
    return SPC_OK;
}

/* A column that hangs gives its own row a colour that another of its rows has. */
static void raise_bounds(Forest *f, const Augmenter *a, int32_t first, int32_t end, int32_t most) {
    Adjacency columns = a->pattern->by_column;
    const int32_t *held = a->held;
    const uint8_t *colour = f->colour;
    uint8_t *lower = f->lower;
    int32_t last_seen_by[COLOURS + 1];
    memset(last_seen_by, NONE, sizeof last_seen_by);
    for (int32_t column = first; column < end; column++) {
        if (lower[column] >= most || held[column] == NONE)
            continue;
        int32_t colours = 0;
        last_seen_by[0] = column;
        for (int32_t k = columns.start[column], stop = columns.start[column + 1]; k < stop; k++) {
            colours += last_seen_by[colour[columns.index[k]]] != column;
            last_seen_by[colour[columns.index[k]]] = column;
        }
        /* Without one, it may even be unobservable. */
        if (colours > 0)
            lower[column] = (uint8_t)MAX(lower[column], MIN(1 + colours, most));
    }
}

Status forest_grow(Context *ctx, Forest *f, const Augmenter *a, int32_t most, bool is_begun) {
    colour_free_rows(ctx, f, a, is_begun);
    TRY(hang_all(ctx, f, a, is_begun));
    f->grown_at = a->work;
    int32_t n = a->pattern->n;
#pragma omp parallel for schedule(dynamic) num_threads(threads_for(ctx, n))
    for (int32_t first = 0; first < n; first += CHUNK)
        raise_bounds(f, a, first, MIN(first + CHUNK, n), MIN(most, UINT8_MAX));
    return context_poll(ctx);
}

bool forest_is_due(const Forest *f, const Augmenter *a, int32_t open) {
    int64_t cost = ((int64_t)a->pattern->nnz + a->pattern->m) / 4, spent = a->work - f->grown_at;
    if (f->disappointments > 0 || spent < cost / SAMPLE_SHARE)
        return spent > cost << MIN(f->disappointments, MOST_DOUBLINGS);
    /* At the rate so far, the open columns would cost more than two forests. */
    return spent > cost || spent / MAX(f->present - a->present, 1) * open > 2 * cost;
}
