#include "core/pattern.h"
#include "core/parallel.h"
#include "core/prefetch.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { AHEAD = 16 };

Status pattern_check_size(Context *ctx, int64_t m, int64_t n, int64_t nnz) {
    if (m > DIMENSION_LIMIT)
        return FAIL(ctx, "%" PRId64 " rows is past the row limit of 100,000,000", m);
    if (n > DIMENSION_LIMIT)
        return FAIL(ctx, "%" PRId64 " columns is past the column limit of 100,000,000", n);
    if (nnz > ENTRY_LIMIT)
        return FAIL(ctx, "%" PRId64 " entries is past the entry limit of 2,000,000,000", nnz);
    if (m < 0 || nnz < 0)
        return FAIL(ctx, "a size cannot be negative");
    if (n < 1)
        return FAIL(ctx, "a pattern needs at least one column");
    return SPC_OK;
}

static size_t storage_bytes(int64_t m, int64_t n, int64_t nnz, ValueField field) {
    size_t doubles = (size_t)(field != VALUES_NONE) + (field == VALUES_COMPLEX);
    return (size_t)(m + n + 2 * nnz) * sizeof(int32_t) + (size_t)nnz * doubles * sizeof(double);
}

Status pattern_new(Context *ctx, int64_t m, int64_t n, int64_t nnz, ValueField field,
                   Pattern **out) {
    TRY(pattern_check_size(ctx, m, n, nnz));
    if (!mem_fits(storage_bytes(m, n, nnz, field)))
        return OUT_OF_MEMORY(ctx);
    AUTO(pattern_drop) Pattern *p = mem_zeroed(1, sizeof *p);
    if (!p)
        return OUT_OF_MEMORY(ctx);
    atomic_init(&p->references, 1);
    p->m = (int32_t)m;
    p->n = (int32_t)n;
    p->field = field;
    p->by_column.start = mem_zeroed((size_t)n + 1, sizeof(int32_t));
    p->by_column.index = mem_alloc((size_t)nnz, sizeof(int32_t));
    if (!p->by_column.start || !p->by_column.index ||
        (field != VALUES_NONE && !(p->value = mem_alloc((size_t)nnz, sizeof(double)))) ||
        (field == VALUES_COMPLEX && !(p->imaginary = mem_alloc((size_t)nnz, sizeof(double)))))
        return OUT_OF_MEMORY(ctx);
    *out = TAKE(p);
    return SPC_OK;
}

/* Each part of the columns counts its entries by row, and then writes them after those of the parts
 * before. The rows lie all over memory, so each is asked for a little ahead. */
static void count_part(const Pattern *p, int32_t first, int32_t end, int32_t *counts) {
    const int32_t *rows = p->by_column.index;
    for (int32_t k = p->by_column.start[first], stop = p->by_column.start[end]; k < stop; k++) {
        prefetch(&counts[rows[MIN(k + 2 * AHEAD, stop - 1)]]);
        counts[rows[k]]++;
    }
}

static void write_part(Context *ctx, const Pattern *p, int32_t first, int32_t end, int32_t *next) {
    const int32_t *rows = p->by_column.index, *start = p->by_column.start, last = start[end] - 1;
    int32_t *index = p->by_row.index;
    for (int32_t column = first, k = start[first]; column < end && !context_cancelled(ctx);
         column++)
        for (int32_t stop = start[column + 1]; k < stop; k++) {
            prefetch(&next[rows[MIN(k + 2 * AHEAD, last)]]);
            prefetch(&index[next[rows[MIN(k + AHEAD, last)]]]);
            index[next[rows[k]]++] = column;
        }
}

static Status index_by_row(Context *ctx, Pattern *p) {
    int threads = p->nnz > p->m ? threads_for(ctx, p->nnz / 4) : 1;
    int parts = threads > 1 ? 2 : 1;
    AUTO_FREE int32_t *first_part = parts > 1 ? mem_zeroed((size_t)p->m, sizeof *first_part) : NULL;
    p->by_row.start = mem_zeroed((size_t)p->m + 1, sizeof(int32_t));
    p->by_row.index = mem_alloc((size_t)p->nnz, sizeof(int32_t));
    if (!p->by_row.start || !p->by_row.index || (parts > 1 && !first_part))
        return OUT_OF_MEMORY(ctx);
    /* The last part's write position for a row ends as the next row's start. */
    int32_t *next[2] = {first_part, p->by_row.start + 1};
    int32_t bounds[3] = {0, parts > 1 ? p->n / 2 : 0, p->n};
#pragma omp parallel for num_threads(threads)
    for (int part = 2 - parts; part < 2; part++)
        count_part(p, bounds[part], bounds[part + 1], next[part]);
    for (int32_t row = 0, total = 0; row < p->m; row++)
        for (int part = 2 - parts; part < 2; part++) {
            int32_t count = next[part][row];
            next[part][row] = total;
            total += count;
        }
#pragma omp parallel for num_threads(threads)
    for (int part = 2 - parts; part < 2; part++)
        write_part(ctx, p, bounds[part], bounds[part + 1], next[part]);
    return context_poll(ctx);
}

/* The narrowest field that holds the values, whatever the file called them. */
static ValueField narrowest_field(const Pattern *p) {
    if (!p->value)
        return VALUES_NONE;
    for (int32_t k = 0; p->imaginary && k < p->nnz; k++)
        if (p->imaginary[k] != 0)
            return VALUES_COMPLEX;
    for (int32_t k = 0; k < p->nnz; k++)
        if (fabs(p->value[k]) >= 0x1p53 || p->value[k] != (double)(int64_t)p->value[k])
            return VALUES_REAL;
    return VALUES_INTEGER;
}

Status pattern_finish(Context *ctx, Pattern *p) {
    p->nnz = p->by_column.start[p->n];
    p->field = narrowest_field(p);
    if (p->field != VALUES_COMPLEX)
        free(TAKE(p->imaginary));
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        if (!p->labels[axis])
            TRY(labels_new(ctx, axis_prefix(axis), pattern_count(p, axis), &p->labels[axis]));
    return index_by_row(ctx, p);
}

Pattern *pattern_retain(Pattern *pattern) {
    atomic_fetch_add(&pattern->references, 1);
    return pattern;
}

void pattern_drop(Pattern **pattern) {
    Pattern *p = TAKE(*pattern);
    if (!p || atomic_fetch_sub(&p->references, 1) > 1)
        return;
    if (p->origin)
        p->origin->release(p);
    labels_drop(&p->labels[ROWS]);
    labels_drop(&p->labels[COLUMNS]);
    free(p->by_column.start);
    free(p->by_column.index);
    free(p->by_row.start);
    free(p->by_row.index);
    free(p->value);
    free(p->imaginary);
    free(p->recipe);
    free(p->state_costs);
    fact_table_free(&p->facts);
    free(p);
}

int32_t pattern_find(const Pattern *p, int32_t row, int32_t column) {
    int32_t low = p->by_column.start[column], end = p->by_column.start[column + 1], high = end;
    while (low < high) {
        int32_t middle = low + (high - low) / 2;
        if (p->by_column.index[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return low < end && p->by_column.index[low] == row ? low : NONE;
}

int32_t pattern_protected_count(const Pattern *p) {
    int32_t count = 0;
    for (int32_t row = 0; pattern_has(p, FACT_PROTECTED) && row < p->m; row++)
        count += pattern_protects(p, row);
    return count;
}

size_t pattern_bytes(const Pattern *p) {
    return sizeof *p + storage_bytes(p->m, p->n, p->nnz, p->field) + labels_bytes(p->labels[ROWS]) +
           labels_bytes(p->labels[COLUMNS]);
}

const char *field_name(ValueField field) {
    static const char *const names[] = {"pattern", "integer", "real", "complex"};
    return names[field];
}
