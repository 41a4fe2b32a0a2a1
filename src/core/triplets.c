#include "core/triplets.h"
#include "core/parallel.h"

#include <float.h>
#include <math.h>
#include <string.h>

static bool resize(void *address_of_array, size_t count, size_t size) {
    size_t capacity = 0;
    return mem_reserve(address_of_array, &capacity, count, size);
}

Status triplets_reserve(Context *ctx, Triplets *t, size_t capacity) {
    if (capacity <= t->capacity)
        return SPC_OK;
    if (!resize(&t->row, capacity, sizeof *t->row) ||
        !resize(&t->column, capacity, sizeof *t->column) ||
        (t->field != VALUES_NONE && !resize(&t->value, capacity, sizeof *t->value)) ||
        (t->field == VALUES_COMPLEX && !resize(&t->imaginary, capacity, sizeof *t->imaginary)))
        return OUT_OF_MEMORY(ctx);
    t->capacity = capacity;
    return SPC_OK;
}

Status triplets_add(Context *ctx, Triplets *t, int32_t row, int32_t column, double value,
                    double imaginary) {
    if (t->count >= ENTRY_LIMIT)
        return pattern_check_size(ctx, t->m, t->n, (int64_t)t->count + 1);
    if (t->count == t->capacity)
        TRY(triplets_reserve(ctx, t, t->capacity + t->capacity / 2 + 64));
    t->row[t->count] = row;
    t->column[t->count] = column;
    if (t->value)
        t->value[t->count] = value;
    if (t->imaginary)
        t->imaginary[t->count] = imaginary;
    t->count++;
    return SPC_OK;
}

Status triplets_mirror(Context *ctx, Triplets *t, Symmetry symmetry) {
    if (symmetry == GENERAL)
        return SPC_OK;
    double real_sign = symmetry == SKEW_SYMMETRIC ? -1 : 1;
    double imaginary_sign = symmetry == SYMMETRIC ? 1 : -1;
    for (size_t k = 0, stored = t->count; k < stored; k++)
        if (t->row[k] != t->column[k])
            TRY(triplets_add(ctx, t, t->column[k], t->row[k],
                             t->value ? real_sign * t->value[k] : 0,
                             t->imaginary ? imaginary_sign * t->imaginary[k] : 0));
    return SPC_OK;
}

Status triplets_set_state_cost(Context *ctx, Triplets *t, size_t count, int32_t column,
                               double cost) {
    if (!t->state_costs) {
        t->state_costs = mem_alloc(count, sizeof(double));
        if (!t->state_costs)
            return OUT_OF_MEMORY(ctx);
        for (size_t i = 0; i < count; i++)
            t->state_costs[i] = 1;
    }
    t->state_costs[column] = cost;
    return SPC_OK;
}

void triplets_free(Triplets *t) {
    free(t->row);
    free(t->column);
    free(t->value);
    free(t->imaginary);
    free(t->state_costs);
    fact_table_free(&t->facts);
    labels_drop(&t->labels[ROWS]);
    labels_drop(&t->labels[COLUMNS]);
    *t = (Triplets){0};
}

typedef enum { UNSORTED, SORTED, SORTED_AND_DISTINCT } Sortedness;

static Sortedness column_order(const Context *ctx, const Triplets *t) {
    bool descends = false, repeats = false;
#pragma omp parallel for num_threads(threads_for(ctx, (int64_t)t->count))                          \
    reduction(|                                                                                    \
              : descends, repeats)
    for (size_t k = 1; k < t->count; k++) {
        int64_t step = ((int64_t)(t->column[k] - t->column[k - 1]) * (1LL << 32)) +
                       (t->row[k] - t->row[k - 1]);
        descends |= step < 0;
        repeats |= step == 0;
    }
    return descends ? UNSORTED : repeats ? SORTED : SORTED_AND_DISTINCT;
}

static bool ascending(const int32_t *keys, size_t count) {
    for (size_t k = 1; k < count; k++)
        if (keys[k] < keys[k - 1])
            return false;
    return true;
}

static void take_arrays(Triplets *to, const Triplets *from) {
    to->row = from->row;
    to->column = from->column;
    to->value = from->value;
    to->imaginary = from->imaginary;
    to->capacity = from->capacity;
}

/* A stable counting sort, by row or by column. */
static Status sort_along(Context *ctx, Triplets *t, Axis axis) {
    const int32_t *keys = axis == ROWS ? t->row : t->column;
    size_t range = (size_t)(axis == ROWS ? t->m : t->n);
    if (ascending(keys, t->count))
        return SPC_OK;
    AUTO(triplets_free) Triplets old = {.field = t->field};
    TRY(triplets_reserve(ctx, &old, t->count));
    AUTO_FREE int32_t *next = mem_zeroed(range + 1, sizeof *next);
    if (!next)
        return OUT_OF_MEMORY(ctx);
    Triplets fresh = old;
    take_arrays(&old, t);
    take_arrays(t, &fresh);
    for (size_t k = 0; k < t->count; k++)
        next[keys[k] + 1]++;
    for (size_t key = 0; key < range; key++)
        next[key + 1] += next[key];
    for (size_t k = 0; k < t->count; k++) {
        int32_t to = next[keys[k]]++;
        t->row[to] = old.row[k];
        t->column[to] = old.column[k];
        if (t->value)
            t->value[to] = old.value[k];
        if (t->imaginary)
            t->imaginary[to] = old.imaginary[k];
    }
    return context_poll(ctx);
}

/* Of duplicates. Where decimals cancel, as 0.1 + 0.2 - 0.3 do, what is left is round-off. */
static double sum_of(const double *terms, size_t count) {
    if (count == 1)
        return *terms;
    double sum = 0, noise = 0;
    for (size_t k = 0; k < count; k++) {
        sum += terms[k];
        if (terms[k] != floor(terms[k]))
            noise += 2 * DBL_EPSILON * fabs(terms[k]);
    }
    return fabs(sum) <= noise * (double)count ? 0 : sum;
}

/* Copies sorted triplets into the pattern's columns, one entry a position. */
static Status gather(Context *ctx, const Triplets *t, bool keep_zeros, Assembly *assembly,
                     Pattern *p) {
    int32_t nnz = 0;
    for (size_t k = 0; k < t->count;) {
        size_t first = k;
        int32_t row = t->row[k], column = t->column[k];
        while (k < t->count && t->row[k] == row && t->column[k] == column)
            k++;
        double value = t->value ? sum_of(t->value + first, k - first) : 1;
        double imaginary = t->imaginary ? sum_of(t->imaginary + first, k - first) : 0;
        if (!isfinite(value) || !isfinite(imaginary))
            return FAIL(ctx, "the entry at row %d, column %d is not a finite number", row + 1,
                        column + 1);
        bool zero = value == 0 && imaginary == 0;
        assembly->duplicates += (int64_t)(k - first - 1);
        assembly->zeros += zero;
        if (zero && !keep_zeros)
            continue;
        if (p->value)
            p->value[nnz] = value;
        if (p->imaginary)
            p->imaginary[nnz] = imaginary;
        p->by_column.index[nnz++] = row;
        p->by_column.start[column + 1] = nnz;
    }
    return SPC_OK;
}

/* Distinct sorted positions without values are the pattern's own arrays already. */
static void adopt(const Context *ctx, Triplets *t, Pattern *p) {
    int32_t *start = p->by_column.start, count = (int32_t)t->count;
    const int32_t *column = t->column;
    int parts = threads_for(ctx, count);
#pragma omp parallel for num_threads(parts)
    for (int part = 0; part < parts; part++) {
        int32_t first = share_start(count, part, parts), end = share_start(count, part + 1, parts);
        /* A column is left to the part that has its last entry. */
        int32_t shared = end < count ? column[end] : NONE;
        while (end > first && column[end - 1] == shared)
            end--;
        for (int32_t k = first; k < end; k++)
            start[column[k] + 1] = k + 1;
    }
    free(p->by_column.index);
    p->by_column.index = TAKE(t->row);
}

Status triplets_to_pattern(Context *ctx, Triplets *t, bool keep_zeros, Assembly *assembly,
                           Pattern **out) {
    TRY(pattern_check_size(ctx, t->m, t->n, (int64_t)t->count));
    t->rounding.in_whole_numbers |= t->is_single;
    if (t->value && !t->rounding_is_known)
        rounding_infer(&t->rounding, t->value, t->count);
    Sortedness order = column_order(ctx, t);
    if (order == UNSORTED) {
        TRY(sort_along(ctx, t, ROWS));
        TRY(sort_along(ctx, t, COLUMNS));
    }
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(pattern_new(ctx, t->m, t->n, (int64_t)t->count, t->field, &p));
    Assembly counts = {0};
    if (order == SORTED_AND_DISTINCT && t->field == VALUES_NONE && t->count > 0)
        adopt(ctx, t, p);
    else
        TRY(gather(ctx, t, keep_zeros, &counts, p));
    for (int32_t *end = p->by_column.start + 1; end <= p->by_column.start + p->n; end++)
        *end = MAX(*end, end[-1]); /* an empty column ends where it starts */
    p->labels[ROWS] = TAKE(t->labels[ROWS]);
    p->labels[COLUMNS] = TAKE(t->labels[COLUMNS]);
    p->state_costs = TAKE(t->state_costs);
    p->facts = t->facts;
    t->facts = (FactTable){0};
    p->rounding = t->rounding;
    p->is_flowsheet = t->is_flowsheet;
    triplets_free(t);
    TRY(pattern_finish(ctx, p));
    if (assembly)
        *assembly = counts;
    *out = TAKE(p);
    return SPC_OK;
}
