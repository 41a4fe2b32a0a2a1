#include "generic/backward.h"

static bool touches_present_column(const Augmenter *a, int32_t row) {
    const Adjacency *rows = &a->pattern->by_row;
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++)
        if (a->held[rows->index[k]] != NONE)
            return true;
    return false;
}

/* Reads every row, so it waits until the searches have cost as much. */
static void list_free_rows(Augmenter *a) {
    FreeRows *f = &a->free;
    if (a->long_work - f->listed_at < a->pattern->m)
        return;
    *f = (FreeRows){true, f->rows, 0, a->long_work, f->queue, .toward = f->toward};
    for (int32_t row = 0; row < a->pattern->m && f->is_known; row++)
        if (a->rows[row].owner == NONE && touches_present_column(a, row))
            note_free_row(a, row);
}

bool backward_begin(Augmenter *a) {
    FreeRows *f = &a->free;
    if (!f->is_known)
        list_free_rows(a);
    int32_t listed = f->count;
    f->head = f->tail = f->count = 0;
    for (int32_t i = 0; f->is_known && i < listed; i++) {
        RowState *state = &a->rows[f->rows[i]];
        if (state->owner != NONE || state->stamp == backward_stamp(a) ||
            !touches_present_column(a, f->rows[i]))
            continue;
        state->stamp = backward_stamp(a);
        f->queue[f->tail++] = f->rows[f->count++] = f->rows[i];
    }
    return f->is_known;
}

int32_t backward_step(Augmenter *a, int32_t v, int32_t first_open) {
    const Adjacency *rows = &a->pattern->by_row;
    FreeRows *f = &a->free;
    int32_t row = f->queue[f->head++];
    a->long_work += degree(rows, row);
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++) {
        int32_t held = a->held[rows->index[k]];
        if (held == NONE || rows->index[k] == v || a->rows[held].stamp == backward_stamp(a))
            continue;
        /* That step is still open: expanded, it would have met this row. */
        for (int32_t at = first_open; a->rows[held].stamp == a->stamp && at < a->step_count; at++)
            if (a->steps[at].row == held)
                return at;
        a->rows[held].stamp = backward_stamp(a);
        f->toward[held] = row;
        f->queue[f->tail++] = held;
    }
    return NONE;
}

void backward_vacate(Augmenter *a, int32_t row) {
    for (int32_t mover = a->rows[row].owner, at = row; mover != NONE;) {
        int32_t next = a->free.toward[at], displaced = a->rows[next].owner;
        a->rows[next].owner = mover;
        a->held[mover] = at = next;
        mover = displaced;
    }
    a->rows[row].owner = NONE;
}
