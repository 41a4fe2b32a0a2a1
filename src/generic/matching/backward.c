#include "generic/matching/backward.h"

#include "core/prefetch.h"
#include "generic/matching/free_rows.h"

enum { AHEAD = 4 };

void backward_begin(Augmenter *a) {
    free_rows_prune(a);
    for (int32_t i = 0; i < a->free.count; i++) {
        a->rows[a->free.rows[i]].stamp = backward_stamp(a);
        a->backward.queue[i] = a->free.rows[i];
    }
    a->backward.head = 0;
    a->backward.tail = a->free.count;
}

int32_t backward_step(Augmenter *a, int32_t v, int32_t first_open) {
    const Adjacency *rows = &a->pattern->by_row;
    Backward *b = &a->backward;
    int32_t row = b->queue[b->head++];
    a->work += degree(rows, row);
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++) {
        int32_t held = a->held[rows->index[k]];
        if (held == NONE || rows->index[k] == v || a->rows[held].stamp == backward_stamp(a))
            continue;
        /* That step is still open: expanded, it would have met this row. */
        for (int32_t at = first_open; a->rows[held].stamp == a->stamp && at < a->step_count; at++)
            if (a->steps[at].row == held)
                return at;
        a->rows[held].stamp = backward_stamp(a);
        b->toward[held] = row;
        b->queue[b->tail++] = held;
    }
    return NONE;
}

void backward_vacate(Augmenter *a, int32_t row) {
    for (int32_t mover = a->rows[row].owner, at = row; mover != NONE;) {
        int32_t next = a->backward.toward[at], displaced = a->rows[next].owner;
        a->rows[next].owner = mover;
        a->held[mover] = next;
        at = next;
        mover = displaced;
    }
    a->rows[row].owner = NONE;
}

/* Queues the rows whose owners could move to this one. Stops at one that the forward search has
 * reached, and returns it. */
static int32_t queue_movers(Augmenter *a, int32_t v, int32_t row) {
    const Adjacency *rows = &a->pattern->by_row;
    Backward *b = &a->backward;
    for (int32_t k = rows->start[row], end = rows->start[row + 1]; k < end; k++) {
        int32_t held = a->held[rows->index[k]];
        if (held == NONE || rows->index[k] == v || a->rows[held].stamp == backward_stamp(a))
            continue;
        bool is_met = a->rows[held].stamp == a->stamp;
        a->rows[held].stamp = backward_stamp(a);
        b->toward[held] = row;
        if (is_met)
            return held;
        b->queue[b->tail++] = held;
    }
    return NONE;
}

/* Searches among the rows that no earlier search of this round has marked. */
static bool pass_on(Augmenter *a, int32_t v, int32_t free_row) {
    Backward *b = &a->backward;
    a->rows[free_row].stamp = backward_stamp(a);
    b->queue[0] = free_row;
    b->tail = 1;
    for (b->head = 0; b->head < b->tail; b->head++) {
        int32_t met = queue_movers(a, v, b->queue[b->head]);
        if (met != NONE) {
            backward_vacate(a, met);
            a->rows[met].owner = v;
            return true;
        }
    }
    return false;
}

/* Asks for later rows' entries, then their columns, then the rows of those. */
static void look_ahead(const Augmenter *a, const int32_t *rows, int32_t left) {
    const Adjacency *lines = &a->pattern->by_row;
    if (left <= 4 * AHEAD)
        return;
    prefetch(&lines->start[rows[4 * AHEAD]]);
    prefetch(&lines->index[lines->start[rows[3 * AHEAD]]]);
    int32_t first = lines->start[rows[2 * AHEAD]];
    for (int32_t k = first; k < MIN(lines->start[rows[2 * AHEAD] + 1], first + 8); k++)
        prefetch(&a->held[lines->index[k]]);
    first = lines->start[rows[AHEAD]];
    for (int32_t k = first; k < MIN(lines->start[rows[AHEAD] + 1], first + 8); k++)
        prefetch(&a->rows[MAX(a->held[lines->index[k]], 0)]);
}

int32_t backward_gather(Augmenter *a, int32_t v, int32_t wanted) {
    int32_t gained = 0;
    for (int32_t i = 0; i < a->free.count && gained < wanted; i++) {
        look_ahead(a, a->free.rows + i, a->free.count - i);
        gained += pass_on(a, v, a->free.rows[i]);
    }
    return gained;
}

void backward_mark_all(Augmenter *a) {
    Backward *b = &a->backward;
    for (backward_begin(a); b->head < b->tail; b->head++) {
        look_ahead(a, b->queue + b->head, b->tail - b->head);
        queue_movers(a, NONE, b->queue[b->head]);
    }
}
