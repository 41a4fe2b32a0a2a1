/* Push-relabel for bipartite matching, after Kaya, Langguth, Manne and Uçar (2013). Each row has a
 * lower bound on the number of columns that must move before it is free. An unmatched column takes
 * its nearest row, and the column that it evicts waits its turn. */
#include "generic/push_relabel.h"

enum { UNREACHABLE = INT32_MAX - 1 };

typedef struct {
    int32_t owner, distance;
} Row;

typedef struct {
    const Pattern *pattern;
    Row *rows;
    int32_t *row_of, *waiting, *queue;
    int32_t waiting_count;
} Solver;

/* Makes the distances exact, by breadth-first search from the free rows. */
static void measure_distances(Solver *s) {
    const Pattern *p = s->pattern;
    int32_t tail = 0;
    for (int32_t row = 0; row < p->m; row++) {
        int32_t owner = s->rows[row].owner;
        s->rows[row].distance = owner == NONE ? 0 : UNREACHABLE;
        if (owner == NONE)
            s->queue[tail++] = row;
    }
    for (int32_t head = 0; head < tail; head++) {
        int32_t row = s->queue[head], distance = s->rows[row].distance + 1;
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++) {
            int32_t held = s->row_of[p->by_row.index[k]];
            if (held != NONE && s->rows[held].distance == UNREACHABLE) {
                s->rows[held].distance = distance;
                s->queue[tail++] = held;
            }
        }
    }
}

/* Gives the column its nearest row, and returns the column evicted, if any. */
static int32_t take_nearest(Solver *s, int32_t column) {
    const Adjacency *columns = &s->pattern->by_column;
    int32_t best = NONE, nearest = UNREACHABLE, second = UNREACHABLE;
    for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++) {
        int32_t row = columns->index[k], distance = s->rows[row].distance;
        second = MIN(second, MAX(nearest, distance));
        best = distance < nearest ? row : best;
        nearest = MIN(nearest, distance);
    }
    if (nearest > s->pattern->n)
        return NONE;
    int32_t evicted = s->rows[best].owner;
    s->rows[best] = (Row){column, MIN(second + 1, UNREACHABLE)};
    s->row_of[column] = best;
    if (evicted != NONE)
        s->row_of[evicted] = NONE;
    return evicted;
}

/* One turn for every waiting column. Returns the entries read. */
static int64_t serve_waiting(Solver *s) {
    int32_t count = s->waiting_count;
    int64_t work = 0;
    s->waiting_count = 0;
    for (int32_t i = 0; i < count; i++) {
        work += degree(&s->pattern->by_column, s->waiting[i]);
        int32_t evicted = take_nearest(s, s->waiting[i]);
        if (evicted != NONE)
            s->waiting[s->waiting_count++] = evicted;
    }
    return work;
}

Status push_relabel(Context *ctx, const Pattern *p, Matching *matching) {
    AUTO(arena_free) Arena scratch = {0};
    Solver s = {.pattern = p,
                .row_of = matching->row_of,
                .rows = ARENA_ARRAY(&scratch, Row, p->m),
                .waiting = ARENA_ARRAY(&scratch, int32_t, p->n - matching->size),
                .queue = ARENA_ARRAY(&scratch, int32_t, p->m)};
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        s.rows[row] = (Row){matching->column_of[row], matching->column_of[row] != NONE};
    for (int32_t column = 0; column < p->n; column++)
        if (s.row_of[column] == NONE)
            s.waiting[s.waiting_count++] = column;

    for (int64_t work = 0; s.waiting_count > 0; work += serve_waiting(&s))
        if (work > p->nnz) {
            TRY(context_progress(ctx, "matching", p->n - s.waiting_count, p->n));
            measure_distances(&s);
            work = 0;
        }
    matching->size = 0;
    for (int32_t row = 0; row < p->m; row++) {
        matching->column_of[row] = s.rows[row].owner;
        matching->size += s.rows[row].owner != NONE;
    }
    return SPC_OK;
}
