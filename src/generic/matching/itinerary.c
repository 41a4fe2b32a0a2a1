#include "generic/matching/itinerary.h"

#include "core/bits.h"
#include "core/positions.h"
#include "core/prefetch.h"

enum {
    ENOUGH_SHARED = 3,
    BATCH = 64,
    NARROWED_AFTER = 128,
    LEAST_ROOM = 1024,
    REPORT_EVERY = 1024
};

/* Each order is a queue: the lines before its head have been expanded. */
typedef struct {
    const Pattern *pattern;
    uint8_t *shared;  /* by column: its rows that were met; ENOUGH_SHARED once it is queued */
    uint64_t *is_met; /* by row */
    int32_t *order[2], head[2], tail[2];
    Positions sharing[ENOUGH_SHARED - 1]; /* columns that have shared one row, and two */
    int32_t next_unmet;                   /* all columns before it are queued */
    bool was_narrowed;
    Headway *headway;
    int32_t reported; /* columns */
    Arena memory;
} ItineraryWalk;

static void walk_free(ItineraryWalk *w) {
    for (size_t i = 0; i < COUNT_OF(w->sharing); i++)
        positions_free(&w->sharing[i]);
    arena_free(&w->memory);
}

/* Asking for a batch's entries first overlaps the waits for them. */
static int32_t begin_batch(const ItineraryWalk *w, Axis axis, const Adjacency *lines) {
    int32_t end = MIN(w->tail[axis], w->head[axis] + BATCH);
    for (int32_t i = w->head[axis]; i < end; i++) {
        prefetch(&lines->index[lines->start[w->order[axis][i]]]);
        prefetch(&lines->index[lines->start[w->order[axis][i] + 1]]);
    }
    return end;
}

static void expand_columns(ItineraryWalk *w) {
    const Adjacency *columns = &w->pattern->by_column;
    int32_t end = begin_batch(w, COLUMNS, columns), *rows = w->order[ROWS], tail = w->tail[ROWS];
    for (int32_t i = w->head[COLUMNS]; i < end; i++) {
        int32_t column = w->order[COLUMNS][i];
        for (int32_t k = columns->start[column], stop = columns->start[column + 1]; k < stop; k++) {
            prefetch(&w->pattern->by_row.start[columns->index[k]]);
            rows[tail] = columns->index[k];
            tail += bit_claim(w->is_met, columns->index[k]);
        }
    }
    w->head[COLUMNS] = end;
    w->tail[ROWS] = tail;
}

static void queue_column(ItineraryWalk *w, int32_t column) {
    w->shared[column] = ENOUGH_SHARED;
    w->order[COLUMNS][w->tail[COLUMNS]++] = column;
}

/* Most columns that share a row are soon queued. Dropping those keeps a stack within the cache. */
static Status make_room(Context *ctx, const ItineraryWalk *w, Positions *stack) {
    int32_t kept = 0;
    for (int32_t i = 0; i < stack->count; i++) {
        stack->at[kept] = stack->at[i];
        kept += w->shared[stack->at[i]] < ENOUGH_SHARED;
    }
    stack->count = kept;
    size_t room = 2 * (size_t)kept + LEAST_ROOM;
    return RESERVE(stack->at, stack->capacity, room) ? SPC_OK : OUT_OF_MEMORY(ctx);
}

static Status push_sharing(Context *ctx, ItineraryWalk *w, int32_t column) {
    Positions *stack = &w->sharing[w->shared[column] - 1];
    if ((size_t)stack->count == stack->capacity)
        TRY(make_room(ctx, w, stack));
    stack->at[stack->count++] = column;
    return SPC_OK;
}

static Status share_row(Context *ctx, ItineraryWalk *w, int32_t column) {
    const Adjacency *columns = &w->pattern->by_column;
    int before = w->shared[column]++;
    prefetch(before == 0 ? &columns->start[column] : &columns->index[columns->start[column]]);
    if (before + 1 < ENOUGH_SHARED)
        return push_sharing(ctx, w, column);
    queue_column(w, column);
    return SPC_OK;
}

static Status expand_rows(Context *ctx, ItineraryWalk *w) {
    const Adjacency *rows = &w->pattern->by_row;
    for (int32_t end = begin_batch(w, ROWS, rows); w->head[ROWS] < end; w->head[ROWS]++) {
        int32_t row = w->order[ROWS][w->head[ROWS]];
        for (int32_t k = rows->start[row], stop = rows->start[row + 1]; k < stop; k++)
            if (w->shared[rows->index[k]] < ENOUGH_SHARED)
                TRY(share_row(ctx, w, rows->index[k]));
    }
    return context_poll(ctx);
}

static int32_t pop_unqueued(const ItineraryWalk *w, Positions *stack) {
    while (stack->count > 0) {
        int32_t column = stack->at[--stack->count];
        if (w->shared[column] < ENOUGH_SHARED)
            return column;
    }
    return NONE;
}

/* Where to go on when both queues are empty, or NONE at the end. */
static int32_t next_start(ItineraryWalk *w) {
    for (int i = ENOUGH_SHARED - 2; i >= 0; i--) {
        int32_t column = pop_unqueued(w, &w->sharing[i]);
        if (column != NONE)
            return column;
    }
    while (w->next_unmet < w->pattern->n && w->shared[w->next_unmet] == ENOUGH_SHARED)
        w->next_unmet++;
    return w->next_unmet < w->pattern->n ? w->next_unmet : NONE;
}

/* Lets all queued columns but the last wait again. A band that was entered in its middle has two
 * fronts, and one of them then rests until the other has ended. */
static Status narrow_queue(Context *ctx, ItineraryWalk *w) {
    int32_t *order = w->order[COLUMNS], first = w->head[COLUMNS], last = w->tail[COLUMNS] - 1;
    for (int32_t i = first; i < last; i++) {
        w->shared[order[i]] = ENOUGH_SHARED - 1;
        TRY(push_sharing(ctx, w, order[i]));
    }
    order[first] = order[last];
    w->tail[COLUMNS] = first + 1;
    return SPC_OK;
}

static void report(ItineraryWalk *w) {
    w->reported = w->head[COLUMNS];
    if (!w->headway)
        return;
    w->headway->rows = w->tail[ROWS];
    w->headway->columns = w->head[COLUMNS];
}

static Status walk_from(Context *ctx, ItineraryWalk *w, int32_t column) {
    int32_t begun_at = w->tail[COLUMNS];
    queue_column(w, column);
    while (w->head[COLUMNS] < w->tail[COLUMNS]) {
        if (!w->was_narrowed && w->head[COLUMNS] - begun_at > NARROWED_AFTER) {
            w->was_narrowed = true;
            TRY(narrow_queue(ctx, w));
        }
        expand_columns(w);
        if (w->head[COLUMNS] - w->reported >= REPORT_EVERY)
            report(w);
        while (w->head[ROWS] < w->tail[ROWS])
            TRY(expand_rows(ctx, w));
    }
    return SPC_OK;
}

/* Marks the absent columns as queued, and also the hubs, which come last. */
static Status leave_out(Context *ctx, ItineraryWalk *w, const int32_t *held, int32_t start,
                        Positions *hubs) {
    int64_t longest = hub_length(w->pattern, COLUMNS);
    for (int32_t column = 0; column < w->pattern->n; column++) {
        bool is_present = !held || held[column] != NONE;
        bool is_hub = degree(&w->pattern->by_column, column) > longest && column != start;
        w->shared[column] = is_present && !is_hub ? 0 : ENOUGH_SHARED;
        if (is_present && is_hub)
            TRY(positions_add(ctx, hubs, column));
    }
    return SPC_OK;
}

Status itinerary_plan(Context *ctx, const Pattern *p, const int32_t *held, int32_t start,
                      Itinerary itinerary) {
    AUTO(walk_free) ItineraryWalk w = {p, .headway = itinerary.headway};
    w.shared = ARENA_ARRAY(&w.memory, uint8_t, p->n);
    w.is_met = bits_new(&w.memory, p->m);
    w.order[COLUMNS] = itinerary.columns;
    w.order[ROWS] = itinerary.rows ? itinerary.rows : ARENA_ARRAY(&w.memory, int32_t, p->m + 1);
    if (w.memory.failed)
        return OUT_OF_MEMORY(ctx);
    AUTO(positions_free) Positions hubs = {0};
    TRY(leave_out(ctx, &w, held, start, &hubs));
    for (int32_t column = start; column != NONE; column = next_start(&w))
        TRY(walk_from(ctx, &w, column));
    for (int32_t i = 0; i < hubs.count; i++)
        TRY(walk_from(ctx, &w, hubs.at[i]));
    for (int32_t row = 0; w.tail[ROWS] < p->m; row++)
        if (!bit_get(w.is_met, row))
            w.order[ROWS][w.tail[ROWS]++] = row;
    report(&w);
    return SPC_OK;
}
