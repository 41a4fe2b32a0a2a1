/* Push-relabel for bipartite matching, after Kaya, Langguth, Manne and Uçar (2013). Each row has a
 * lower bound on the number of columns that must move before it is free. An unmatched column takes
 * its nearest row, and the column that it evicts waits its turn. */
#include "generic/matching/push_relabel.h"

#include <omp.h>

#include "core/parallel.h"
#include "core/prefetch.h"
#include "generic/matching/reach.h"

enum { UNREACHABLE = INT32_MAX - 1, AHEAD = 8, CROWD = 256, STRIPE = 1024, LARGE_PATTERN = 30000 };

typedef struct {
    int32_t owner, distance;
} Row;

/* The row that a column would take, or NONE. */
typedef struct {
    int32_t row;
    int32_t owner;    /* when the column looked */
    int32_t distance; /* once the column has it */
} Bid;

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    Row *rows;
    int32_t *row_of;
    int32_t *waiting, waiting_count;
    Bid *bids;         /* by place in `waiting` */
    int32_t free_rows; /* that have an entry; with none left, the waiting columns wait in vain */
    bool is_contested; /* a crowd wanted the same rows, so columns now go in turn */
    Reach reach;
    Arena memory;
} PushRelabel;

static void solver_free(PushRelabel *s) {
    reach_free(&s->reach);
    arena_free(&s->memory);
}

/* Lists the free rows, and takes all others to be out of reach. */
static int32_t reset_rows(const void *solver, int32_t first, int32_t end, int32_t *free_rows) {
    Row *rows = ((const PushRelabel *)solver)->rows;
    int32_t count = 0;
    for (int32_t row = first; row < end; row++) {
        rows[row].distance = rows[row].owner == NONE ? 0 : UNREACHABLE;
        free_rows[count] = row;
        count += rows[row].owner == NONE;
    }
    return count;
}

/* A band has a great many narrow levels, and even a team of one costs too much for each. */
static void label_level(PushRelabel *s, int32_t distance) {
    const Reach *r = &s->reach;
    if (r->tail - r->head < PARALLEL_FROM) {
        for (int32_t at = r->head; at < r->tail; at++)
            s->rows[r->queue[at]].distance = distance;
        return;
    }
#pragma omp parallel for num_threads(context_threads(s->ctx))
    for (int32_t at = r->head; at < r->tail; at++)
        s->rows[r->queue[at]].distance = distance;
}

/* Makes the distances exact, by breadth-first search from the free rows. */
static Status measure_distances(PushRelabel *s) {
    const Pattern *p = s->pattern;
    Reach *r = &s->reach;
    if (!r->queue)
        TRY(reach_init(s->ctx, r, p, ROWS, s->row_of));
    reach_clear(r);
    r->tail = parallel_list(threads_for(s->ctx, p->m), p->m, reset_rows, s, r->queue);
    for (int32_t distance = 1; reach_advance(r); distance++)
        label_level(s, distance);
    return SPC_OK;
}

static inline Bid make_bid(const PushRelabel *s, int32_t column) {
    const Adjacency *columns = &s->pattern->by_column;
    int32_t best = NONE, nearest = UNREACHABLE, second = UNREACHABLE;
    for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++) {
        int32_t row = columns->index[k], distance = s->rows[row].distance;
        second = MIN(second, MAX(nearest, distance));
        best = distance < nearest ? row : best;
        nearest = MIN(nearest, distance);
    }
    if (nearest > s->pattern->n)
        return (Bid){NONE, NONE, 0};
    return (Bid){best, s->rows[best].owner, MIN(second + 1, UNREACHABLE)};
}

static bool fills_row(Bid bid) {
    return (bid.row != NONE) & (bid.owner == NONE);
}

/* Returns the column that waits instead, or NONE. */
static inline int32_t grant(const PushRelabel *s, int32_t column, Bid bid) {
    if (bid.row == NONE)
        return NONE;
    s->rows[bid.row] = (Row){column, bid.distance};
    s->row_of[column] = bid.row;
    if (bid.owner != NONE)
        s->row_of[bid.owner] = NONE;
    return bid.owner;
}

static void look_ahead(const PushRelabel *s, int32_t i, int32_t count) {
    const Adjacency *columns = &s->pattern->by_column;
    if (i + 3 * AHEAD >= count)
        return;
    prefetch(&columns->start[s->waiting[i + 3 * AHEAD]]);
    prefetch(&columns->index[columns->start[s->waiting[i + 2 * AHEAD]]]);
    int32_t first = columns->start[s->waiting[i + AHEAD]];
    for (int32_t k = first; k < MIN(columns->start[s->waiting[i + AHEAD] + 1], first + 8); k++)
        prefetch(&s->rows[columns->index[k]]);
}

/* Like serve_crowd, it gives every waiting column a turn, and returns the entries read. */
static int64_t serve_in_turn(PushRelabel *s) {
    int64_t work = 0;
    for (int32_t i = 0; i < s->waiting_count; i++) {
        look_ahead(s, i, s->waiting_count);
        work += degree(&s->pattern->by_column, s->waiting[i]);
        Bid bid = make_bid(s, s->waiting[i]);
        s->waiting[i] = grant(s, s->waiting[i], bid);
        s->free_rows -= fills_row(bid);
    }
    return work;
}

typedef struct {
    int32_t filled; /* free rows */
    int64_t wasted; /* the entries of the columns that came too late */
} PushOutcome;

/* Grants the bids for one part of the rows. Low rows get the most, so the parts are stripes. */
static PushOutcome grant_rows(const PushRelabel *s, uint32_t part, uint32_t parts) {
    PushOutcome outcome = {0};
    for (int32_t i = 0; i < s->waiting_count; i++) {
        Bid bid = s->bids[i];
        if ((uint32_t)bid.row / STRIPE % parts != part)
            continue;
        if (bid.row != NONE && s->rows[bid.row].owner != bid.owner) {
            outcome.wasted += degree(&s->pattern->by_column, s->waiting[i]);
            continue;
        }
        s->waiting[i] = grant(s, s->waiting[i], bid);
        outcome.filled += fills_row(bid);
    }
    return outcome;
}

/* All bid before any is served, and a row goes to its first bidder, whatever the threads. */
static int64_t serve_crowd(PushRelabel *s) {
    int64_t work = 0, wasted = 0;
    int32_t filled = 0;
#pragma omp parallel num_threads(context_threads(s->ctx)) reduction(+ : work, wasted, filled)
    {
#pragma omp for
        for (int32_t i = 0; i < s->waiting_count; i++) {
            look_ahead(s, i, s->waiting_count);
            work += degree(&s->pattern->by_column, s->waiting[i]);
            s->bids[i] = make_bid(s, s->waiting[i]);
        }
        PushOutcome outcome =
            grant_rows(s, (uint32_t)omp_get_thread_num(), (uint32_t)omp_get_num_threads());
        filled += outcome.filled;
        wasted += outcome.wasted;
    }
    s->free_rows -= filled;
    s->is_contested = wasted > work / 2;
    return work;
}

static int64_t serve_waiting(PushRelabel *s) {
    bool is_crowd = !s->is_contested && context_is_large(s->ctx, s->pattern->n, LARGE_PATTERN) &&
                    s->waiting_count > (s->ctx->takes_all_as_large ? 2 : CROWD);
    int64_t work = is_crowd ? serve_crowd(s) : serve_in_turn(s);
    int32_t left = 0;
    for (int32_t i = 0; i < s->waiting_count; i++) {
        s->waiting[left] = s->waiting[i];
        left += s->waiting[i] != NONE;
    }
    s->waiting_count = left;
    return work;
}

static Status solver_init(Context *ctx, PushRelabel *s, const Pattern *p,
                          const Matching *matching) {
    *s = (PushRelabel){ctx, p, .row_of = matching->row_of};
    s->rows = ARENA_ARRAY(&s->memory, Row, p->m);
    s->waiting = ARENA_ARRAY(&s->memory, int32_t, p->n);
    s->bids = ARENA_ARRAY(&s->memory, Bid, p->n - matching->size);
    if (s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    int32_t free_rows = 0;
#pragma omp parallel for num_threads(threads_for(ctx, p->m)) reduction(+ : free_rows)
    for (int32_t row = 0; row < p->m; row++) {
        s->rows[row] = (Row){matching->column_of[row], matching->column_of[row] != NONE};
        free_rows += (s->rows[row].owner == NONE) & (degree(&p->by_row, row) > 0);
    }
    s->free_rows = free_rows;
    s->waiting_count = matching_list_unmatched(ctx, s->row_of, p->n, s->waiting);
    return SPC_OK;
}

Status push_relabel(Context *ctx, const Pattern *p, Matching *matching) {
    AUTO(solver_free) PushRelabel s = {0};
    TRY(solver_init(ctx, &s, p, matching));
    for (int64_t work = 0; s.waiting_count > 0 && s.free_rows > 0; work += serve_waiting(&s))
        if (work > p->nnz) {
            TRY(context_progress(ctx, "matching", p->n - s.waiting_count, p->n));
            TRY(measure_distances(&s));
            work = 0;
        }
    int32_t size = 0;
#pragma omp parallel for num_threads(threads_for(ctx, p->m)) reduction(+ : size)
    for (int32_t row = 0; row < p->m; row++) {
        matching->column_of[row] = s.rows[row].owner;
        size += s.rows[row].owner != NONE;
    }
    matching->size = size;
    return SPC_OK;
}
