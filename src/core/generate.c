#include "core/generate.h"

#include <inttypes.h>
#include <math.h>

#include "core/edit.h"

/* `count` distinct rows below m, ascending (Floyd's sampling). `taken` is all false between calls.
 */
static void draw_rows(Rng *rng, int32_t m, int32_t count, bool *taken, int32_t *rows) {
    for (int32_t i = 0; i < count; i++) {
        int32_t top = m - count + i, row = rng_below(rng, top + 1);
        rows[i] = taken[row] ? top : row;
        taken[rows[i]] = true;
    }
    for (int32_t i = 0; i < count; i++)
        taken[rows[i]] = false;
    sort_ascending(rows, count);
}

static Status fill_per_column(Context *ctx, Pattern *p, int32_t count, Rng *rng) {
    AUTO_FREE bool *taken = mem_zeroed((size_t)p->m, sizeof *taken);
    if (!taken)
        return OUT_OF_MEMORY(ctx);
    int32_t report_every = 1 + 65536 / count;
    for (int32_t column = 0; column < p->n; column++) {
        if (column % report_every == 0)
            TRY(context_progress(ctx, "drawing", column, p->n));
        draw_rows(rng, p->m, count, taken, p->by_column.index + p->by_column.start[column]);
        p->by_column.start[column + 1] = p->by_column.start[column] + count;
    }
    return SPC_OK;
}

/* Walks the cells in column order by geometric jumps, so the time follows the entries. With no
 * pattern it only counts them. */
static Status walk_by_density(Context *ctx, const RandomShape *shape, Rng *rng, Pattern *p,
                              int64_t *nnz) {
    int64_t cells = shape->m * shape->n;
    double log_miss = log1p(-shape->density);
    *nnz = 0;
    for (int64_t cell = 0; shape->density > 0; cell++, ++*nnz) {
        double jump = shape->density < 1 ? log(rng_unit(rng)) / log_miss : 0;
        if (jump >= (double)(cells - cell))
            break;
        cell += (int64_t)jump;
        if (*nnz % 65536 == 0)
            TRY(context_progress(ctx, p ? "drawing" : "counting", (double)cell, (double)cells));
        if (p) {
            p->by_column.index[*nnz] = (int32_t)(cell % shape->m);
            p->by_column.start[cell / shape->m + 1]++;
        }
    }
    for (int32_t column = 0; p && column < p->n; column++)
        p->by_column.start[column + 1] += p->by_column.start[column];
    return SPC_OK;
}

static Status count_entries(Context *ctx, const RandomShape *shape, Rng rng, int64_t *nnz) {
    TRY(pattern_check_size(ctx, shape->m, shape->n, 0));
    if (shape->per_column > shape->m)
        return FAIL(ctx, "a column cannot hold %" PRId64 " entries in %" PRId64 " rows",
                    shape->per_column, shape->m);
    *nnz = shape->per_column * shape->n;
    if (shape->per_column > 0)
        return SPC_OK;
    double expected = shape->density * (double)shape->m * (double)shape->n;
    TRY(pattern_check_size(ctx, shape->m, shape->n, (int64_t)expected));
    return walk_by_density(ctx, shape, &rng, NULL, nnz);
}

Status generate_random(Context *ctx, const RandomShape *shape, Rng *rng, Pattern **out) {
    int64_t nnz;
    TRY(count_entries(ctx, shape, *rng, &nnz));
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(pattern_new(ctx, shape->m, shape->n, nnz, shape->values ? VALUES_REAL : VALUES_NONE, &p));
    TRY(shape->per_column > 0 ? fill_per_column(ctx, p, (int32_t)shape->per_column, rng)
                              : walk_by_density(ctx, shape, rng, p, &nnz));
    for (int64_t k = 0; p->value && k < nnz; k++)
        p->value[k] = rng_unit(rng);
    TRY(pattern_finish(ctx, p));
    *out = TAKE(p);
    return SPC_OK;
}

/* Adds cell + 1 to an open-addressed set; false if it was there. */
static bool add_cell(uint64_t *slots, size_t slot_count, uint64_t cell) {
    size_t i = rng_next(&(Rng){cell}) % slot_count;
    for (; slots[i] != 0; i = (i + 1) % slot_count)
        if (slots[i] == cell + 1)
            return false;
    slots[i] = cell + 1;
    return true;
}

Status generate_flips(Context *ctx, const Pattern *pattern, int64_t count, Rng *rng,
                      Pattern **out) {
    int64_t cells = (int64_t)pattern->m * pattern->n;
    if (count > cells)
        return FAIL(ctx, "cannot flip %" PRId64 " of %" PRId64 " positions", count, cells);
    TRY(pattern_check_size(ctx, pattern->m, pattern->n, count));
    size_t slot_count = 2 * (size_t)count + 1;
    AUTO_FREE uint64_t *slots = mem_zeroed(slot_count, sizeof *slots);
    AUTO(changes_free) Changes changes = {0};
    if (!slots)
        return OUT_OF_MEMORY(ctx);
    for (uint64_t top = (uint64_t)(cells - count); top < (uint64_t)cells; top++) {
        uint64_t cell = rng_next(rng) % (top + 1);
        if (!add_cell(slots, slot_count, cell))
            add_cell(slots, slot_count, cell = top);
        int32_t row = (int32_t)(cell % (uint64_t)pattern->m);
        int32_t column = (int32_t)(cell / (uint64_t)pattern->m);
        bool absent = pattern_find(pattern, row, column) == NONE;
        TRY(changes_add(ctx, &changes, (Change){row, column, absent, rng_unit(rng)}));
        TRY(context_poll(ctx));
    }
    return edit_entries(ctx, pattern, &changes, NULL, out);
}
