/* The walk cannot be shared, since each step follows from the last. So a second thread copies the
 * columns behind it. */
#include "generic/matching/renumber.h"

#include <omp.h>
#include <time.h>

#include "core/parallel.h"
#include "core/positions.h"
#include "core/prefetch.h"
#include "generic/matching/itinerary.h"

enum { AHEAD = 6, NAP_NANOSECONDS = 200000 };

typedef struct {
    const Pattern *from;
    Pattern *to;
    Itinerary itinerary;
    int32_t *new_row;
    atomic_bool has_failed;
} Copier;

/* Asks for a later column's start, then its entries, then their new rows. */
static void look_ahead(const Adjacency *from, const int32_t *order, const int32_t *new_row) {
    prefetch(&from->start[order[3 * AHEAD]]);
    prefetch(&from->index[from->start[order[2 * AHEAD]]]);
    prefetch(&from->index[from->start[order[2 * AHEAD] + 1]]);
    for (int32_t k = from->start[order[AHEAD]]; k < from->start[order[AHEAD] + 1]; k++)
        prefetch(&new_row[from->index[k]]);
}

static void copy_columns(const Copier *c, int32_t first, int32_t end) {
    const Adjacency *from = &c->from->by_column, *to = &c->to->by_column;
    const int32_t *order = c->itinerary.columns;
    for (int32_t column = first; column < end; column++) {
        if (column + 3 * AHEAD < end)
            look_ahead(from, order + column, c->new_row);
        const int32_t *old_rows = from->index + from->start[order[column]];
        int32_t *rows = to->index + to->start[column], count = degree(from, order[column]);
        for (int32_t i = 0; i < count; i++)
            rows[i] = c->new_row[old_rows[i]];
        sort_ascending(rows, count);
        to->start[column + 1] = to->start[column] + count;
    }
}

static void follow_walk(const Copier *c) {
    for (int32_t copied = 0, named = 0; copied < c->from->n && !c->has_failed;) {
        int32_t columns = c->itinerary.headway->columns;
        for (int32_t rows = c->itinerary.headway->rows; named < rows; named++)
            c->new_row[c->itinerary.rows[named]] = named;
        if (columns == copied)
            nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
        copy_columns(c, copied, columns);
        copied = columns;
    }
}

Status renumber(Context *ctx, const Pattern *p, int32_t *rows, int32_t *columns, Pattern **copy) {
    AUTO_FREE int32_t *new_row = mem_alloc((size_t)p->m, sizeof *new_row);
    if (!new_row)
        return OUT_OF_MEMORY(ctx);
    TRY(pattern_new(ctx, p->m, p->n, p->nnz, VALUES_NONE, copy));
    Headway headway = {0};
    Copier copier = {p, *copy, {columns, rows, &headway}, new_row};
    Status status = SPC_OK;
#pragma omp parallel num_threads(threads_for(ctx, p->n))
    {
        if (omp_get_thread_num() == 0) {
            status = itinerary_plan(ctx, p, NULL, 0, copier.itinerary);
            copier.has_failed = status != SPC_OK;
        }
        if (omp_get_thread_num() == omp_get_num_threads() - 1)
            follow_walk(&copier);
    }
    TRY(status);
    return pattern_finish(ctx, *copy);
}
