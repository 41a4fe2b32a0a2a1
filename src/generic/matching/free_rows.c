#include "generic/matching/free_rows.h"

#include <string.h>

#include "core/parallel.h"

enum { IDLE_WAIT = 64 }; /* after a pruning that dropped little, as a multiple of its cost */

static bool touches_present_column(const Augmenter *a, int32_t row) {
    const Adjacency *rows = &a->pattern->by_row;
    for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++)
        if (a->held[rows->index[k]] != NONE)
            return true;
    return false;
}

static void begin_list(Augmenter *a) {
    memset(a->free.is_listed, 0, (size_t)bits_words(a->pattern->m) * sizeof *a->free.is_listed);
    a->free.is_kept = true;
    a->free.count = 0;
}

static int32_t list_useful(const void *augmenter, int32_t first, int32_t end, int32_t *rows) {
    const Augmenter *a = augmenter;
    int32_t count = 0;
    for (int32_t row = first; row < end; row++)
        if (a->rows[row].owner == NONE && touches_present_column(a, row))
            rows[count++] = row;
    return count;
}

static void list_through_rows(Augmenter *a) {
    int32_t m = a->pattern->m;
    begin_list(a);
    a->free.count = parallel_list(threads_for(a->ctx, m), m, list_useful, a, a->free.rows);
    for (int32_t i = 0; i < a->free.count; i++)
        bit_set(a->free.is_listed, a->free.rows[i]);
}

static void list_through_columns(Augmenter *a) {
    const Adjacency *columns = &a->pattern->by_column;
    begin_list(a);
    for (int32_t column = 0; column < a->pattern->n; column++) {
        if (a->held[column] == NONE)
            continue;
        for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++)
            if (a->rows[columns->index[k]].owner == NONE)
                free_rows_add(a, columns->index[k]);
    }
}

static void drop_idle(Augmenter *a) {
    FreeRows *f = &a->free;
    int32_t kept = 0;
    for (int32_t i = 0; i < f->count; i++) {
        int32_t row = f->rows[i];
        if (a->rows[row].owner == NONE && touches_present_column(a, row))
            f->rows[kept++] = row;
        else
            bit_clear(f->is_listed, row);
    }
    f->count = kept;
}

void free_rows_prune(Augmenter *a) {
    int32_t cost = free_rows_cost(a);
    if (cost_through_columns(a) < cost_through_rows(a))
        list_through_columns(a);
    else if (a->free.is_kept)
        drop_idle(a);
    else
        list_through_rows(a);
    bool was_idle = a->free.count > cost - cost / 4;
    a->free.quiet_until = a->work + (was_idle ? IDLE_WAIT * (int64_t)cost : 0);
}
