#include "generic/frontier.h"

/* The first columns of a route must fetch their free rows from afar, whatever the route. */
enum { OPENING_TURNS = 8, WORK_A_TURN = 64 };

Status frontier_init(Context *ctx, Frontier *f, const Pattern *p, Route route) {
    *f = (Frontier){p, route, route, .rng = {ANALYSIS_SEED}};
    f->waiting = ARENA_ZEROED(&f->memory, uint8_t, p->n);
    f->row_known = ARENA_ZEROED(&f->memory, uint8_t, p->m);
    f->queue = ARENA_ARRAY(&f->memory, int32_t, p->n);
    f->pool = ARENA_ARRAY(&f->memory, int32_t, p->n);
    return f->memory.failed ? OUT_OF_MEMORY(ctx) : SPC_OK;
}

void frontier_free(Frontier *f) {
    arena_free(&f->memory);
}

void frontier_invite(Frontier *f, int32_t column) {
    f->waiting[column] = true;
    f->pool[f->pool_end++] = column;
}

/* A new start also splits a pattern in which two fronts keep taking the free rows from each other.
 */
static void start_elsewhere(Frontier *f) {
    for (; f->head < f->tail; f->head++)
        f->waiting[f->queue[f->head]] = true;
    f->route = OUTWARD;
    f->turns = 0;
}

static int32_t draw_from_pool(Frontier *f) {
    if (f->route == DESCENDING)
        return f->pool[--f->pool_end];
    int32_t first = f->pool[f->pool_first];
    int32_t *drawn =
        &f->pool[f->pool_first +
                 (f->route == OUTWARD ? rng_below(&f->rng, f->pool_end - f->pool_first) : 0)];
    int32_t column = *drawn;
    *drawn = first;
    f->pool_first++;
    return column;
}

int32_t frontier_next(Frontier *f, int64_t work) {
    if (f->turns++ < OPENING_TURNS)
        f->work_limit = work + f->pattern->nnz;
    else if (work > (f->work_limit += WORK_A_TURN))
        start_elsewhere(f);
    if (f->head < f->tail)
        return f->queue[f->head++];
    f->head = f->tail = 0;
    while (f->pool_first < f->pool_end) {
        int32_t column = draw_from_pool(f);
        if (f->waiting[column]) {
            f->waiting[column] = false;
            return column;
        }
    }
    f->pool_first = f->pool_end = f->turns = 0;
    f->route = f->first_route;
    return NONE;
}

void frontier_spread(Frontier *f, int32_t column) {
    const Adjacency *columns = &f->pattern->by_column, *rows = &f->pattern->by_row;
    for (int32_t k = columns->start[column]; f->route == OUTWARD && k < columns->start[column + 1];
         k++) {
        int32_t row = columns->index[k];
        if (f->row_known[row])
            continue;
        f->row_known[row] = true;
        for (int32_t j = rows->start[row]; j < rows->start[row + 1]; j++)
            if (f->waiting[rows->index[j]]) {
                f->waiting[rows->index[j]] = false;
                f->queue[f->tail++] = rows->index[j];
            }
    }
}
