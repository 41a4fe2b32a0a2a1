#include "generic/frontier.h"

Status frontier_init(Context *ctx, Frontier *f, const Pattern *p) {
    *f = (Frontier){.pattern = p, .rng = {ANALYSIS_SEED}};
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
    f->pool[f->pool_count++] = column;
}

int32_t frontier_next(Frontier *f) {
    if (f->head < f->tail)
        return f->queue[f->head++];
    f->head = f->tail = 0;
    while (f->pool_count > 0) {
        int32_t *drawn = &f->pool[rng_below(&f->rng, f->pool_count)], column = *drawn;
        *drawn = f->pool[--f->pool_count];
        if (f->waiting[column]) {
            f->waiting[column] = false;
            return column;
        }
    }
    return NONE;
}

void frontier_spread(Frontier *f, int32_t column) {
    const Adjacency *columns = &f->pattern->by_column, *rows = &f->pattern->by_row;
    for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++) {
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
