#include "generic/greedy.h"

#include "core/bits.h"
#include "core/parallel.h"

typedef struct {
    int32_t first, end;
} Range;

/* Gives each of the columns that has no row its first free one among `rows`. Returns how many. */
static int32_t take_rows(const Pattern *p, Range columns, Range rows, uint64_t *taken,
                         Matching *matching) {
    const int32_t *start = p->by_column.start, *index = p->by_column.index;
    int32_t *row_of = matching->row_of, gained = 0;
    for (int32_t column = columns.first; column < columns.end; column++) {
        if (row_of[column] != NONE)
            continue;
        int32_t k = start[column], end = start[column + 1];
        while (k < end &&
               (index[k] < rows.first || (index[k] < rows.end && bit_get(taken, index[k]))))
            k++;
        if (k == end || index[k] >= rows.end)
            continue;
        bit_set(taken, index[k]);
        row_of[column] = index[k];
        gained++;
    }
    return gained;
}

/* Each half of the columns chooses from one half of the rows, and then from the other. The halves
 * share no word of `taken`, and a square pattern's diagonal lies within the first choices. */
static int32_t take_in_halves(Context *ctx, const Pattern *p, uint64_t *taken, Matching *matching) {
    int32_t column = p->n / 2 / 64 * 64, row = (column + (p->m - p->n) / 2) / 64 * 64, size = 0;
    const Range columns[] = {{0, column}, {column, p->n}}, rows[] = {{0, row}, {row, p->m}};
    for (int round = 0; round < 2; round++) {
#pragma omp parallel for num_threads(context_threads(ctx)) reduction(+ : size)
        for (int half = 0; half < 2; half++)
            size += take_rows(p, columns[half], rows[half ^ round], taken, matching);
    }
    return size;
}

static bool has_own_row(const Pattern *p, int32_t column) {
    bool is_found = false;
    for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
        is_found |= p->by_column.index[k] == column;
    return is_found;
}

/* Then each column would take its own row, which threads can do in any order. */
static bool has_diagonal(const Context *ctx, const Pattern *p) {
    bool is_whole = true;
#pragma omp parallel for num_threads(threads_for(ctx, p->n)) reduction(&& : is_whole)
    for (int32_t column = 0; column < p->n; column++)
        is_whole = is_whole && has_own_row(p, column);
    return is_whole;
}

static void take_diagonal(const Context *ctx, const Pattern *p, Matching *matching) {
#pragma omp parallel for num_threads(threads_for(ctx, p->m))
    for (int32_t row = 0; row < p->m; row++) {
        matching->column_of[row] = row < p->n ? row : NONE;
        if (row < p->n)
            matching->row_of[row] = row;
    }
    matching->size = p->n;
}

Status match_greedily(Context *ctx, const Pattern *p, bool in_halves, Matching *matching) {
    if (has_diagonal(ctx, p)) {
        take_diagonal(ctx, p, matching);
        return SPC_OK;
    }
    AUTO(arena_free) Arena scratch = {0};
    uint64_t *taken = bits_new(&scratch, p->m);
    if (!taken)
        return OUT_OF_MEMORY(ctx);
    parallel_fill(ctx, matching->row_of, p->n, NONE);
    parallel_fill(ctx, matching->column_of, p->m, NONE);
    matching->size = in_halves ? take_in_halves(ctx, p, taken, matching)
                               : take_rows(p, (Range){0, p->n}, (Range){0, p->m}, taken, matching);
#pragma omp parallel for num_threads(threads_for(ctx, p->n))
    for (int32_t column = 0; column < p->n; column++)
        if (matching->row_of[column] != NONE)
            matching->column_of[matching->row_of[column]] = column;
    return SPC_OK;
}
