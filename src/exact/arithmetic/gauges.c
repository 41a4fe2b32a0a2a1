#include "exact/arithmetic/gauges.h"

#include "core/disjoint_sets.h"

static const double NEARLY_ZERO = 1e-3;

static Status is_network(Context *ctx, const Pattern *p, bool *verdict) {
    AUTO_FREE double *sums = mem_zeroed((size_t)p->m, 2 * sizeof *sums);
    if (!sums)
        return OUT_OF_MEMORY(ctx);
    double *sizes = sums + p->m;
    for (int32_t k = 0; k < p->nnz; k++) {
        sums[p->by_column.index[k]] += p->value[k];
        sizes[p->by_column.index[k]] += fabs(p->value[k]);
    }
    int64_t balanced = 0;
    for (int32_t row = 0; row < p->m; row++)
        balanced += fabs(sums[row]) < NEARLY_ZERO * sizes[row];
    *verdict = 2 * balanced > p->m;
    return SPC_OK;
}

Status matrix_find_gauges(Context *ctx, Matrix *matrix) {
    const Pattern *p = matrix->pattern;
    bool has_gauges;
    TRY(is_network(ctx, p, &has_gauges));
    if (!has_gauges)
        return SPC_OK;
    int32_t *parent = matrix->gauge_of = mem_alloc((size_t)p->n, sizeof *parent);
    if (!parent)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < p->n; column++)
        parent[column] = column;
    for (int32_t row = 0; row < p->m; row++)
        for (int32_t k = p->by_row.start[row] + 1; k < p->by_row.start[row + 1]; k++) {
            int32_t a = root_of(parent, p->by_row.index[k - 1]),
                    b = root_of(parent, p->by_row.index[k]);
            parent[MAX(a, b)] = MIN(a, b);
        }
    /* A parent comes before its children, and so has its number by then. */
    for (int32_t column = 0; column < p->n; column++)
        parent[column] = parent[column] == column ? matrix->gauge_count++ : parent[parent[column]];
    return SPC_OK;
}
