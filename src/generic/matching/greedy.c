#include "generic/matching/greedy.h"

#include "core/bits.h"
#include "core/parallel.h"

/* Gives each of these columns that has no row its first one that is not taken. Returns how many. */
static int32_t take_rows(const Pattern *p, int32_t first, int32_t end, uint64_t *taken,
                         int32_t *row_of) {
    const int32_t *start = p->by_column.start, *index = p->by_column.index;
    int32_t gained = 0;
    for (int32_t column = first; column < end; column++) {
        if (row_of[column] != NONE)
            continue;
        int32_t k = start[column], stop = start[column + 1];
        while (k < stop && bit_get(taken, index[k]))
            k++;
        if (k == stop)
            continue;
        bit_set(taken, index[k]);
        row_of[column] = index[k];
        gained++;
    }
    return gained;
}

/* Each half of the columns chooses from one half of the rows, and then from the other. */
static int32_t take_in_halves(Context *ctx, const Pattern *p, uint64_t *taken[2], int32_t *row_of) {
    for (int32_t word = 0; word < bits_words(p->m); word++) {
        taken[0][word] = word < bits_words(p->m) / 2 ? 0 : UINT64_MAX;
        taken[1][word] = ~taken[0][word];
    }
    int32_t size = 0;
    for (int round = 0; round < 2; round++) {
#pragma omp parallel for num_threads(context_threads(ctx)) reduction(+ : size)
        for (int half = 0; half < 2; half++)
            size += take_rows(p, share_start(p->n, half, 2), share_start(p->n, half + 1, 2),
                              taken[half ^ round], row_of);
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
    uint64_t *taken[] = {bits_new(&scratch, p->m), bits_new(&scratch, p->m)};
    if (scratch.failed)
        return OUT_OF_MEMORY(ctx);
    parallel_fill(ctx, matching->row_of, p->n, NONE);
    parallel_fill(ctx, matching->column_of, p->m, NONE);
    matching->size = in_halves ? take_in_halves(ctx, p, taken, matching->row_of)
                               : take_rows(p, 0, p->n, taken[0], matching->row_of);
#pragma omp parallel for num_threads(threads_for(ctx, p->n))
    for (int32_t column = 0; column < p->n; column++)
        if (matching->row_of[column] != NONE)
            matching->column_of[matching->row_of[column]] = column;
    return SPC_OK;
}
