#include "analysis/coherence.h"

#include <math.h>

enum { MOST_COLUMNS = 2048 };
static const double MOST_WORK = 2e9, ROUND_OFF = 1e-11;

/* A zero column stays zero. */
static void scale_to_unit_length(const Pattern *p, double *unit) {
    for (int32_t column = 0; column < p->n; column++) {
        int32_t first = p->by_column.start[column], end = p->by_column.start[column + 1];
        double length = 0;
        for (int32_t k = first; k < end; k++)
            length = hypot(length, p->value[k]);
        for (int32_t k = first; k < end; k++)
            unit[k] = length > 0 ? p->value[k] / length : 0;
    }
}

/* The absolute cosine of each pair. A zero column counts as parallel to all. */
static void fill_cosines(const Pattern *p, const double *unit, double *spread, double *cosines) {
    const Adjacency *columns = &p->by_column;
    for (int32_t i = 0; i < p->n; i++) {
        bool is_zero = true;
        for (int32_t k = columns->start[i]; k < columns->start[i + 1]; k++) {
            spread[columns->index[k]] = unit[k];
            is_zero &= unit[k] == 0;
        }
        for (int32_t j = 0; j < p->n; j++) {
            double sum = 0;
            for (int32_t k = columns->start[j]; k < columns->start[j + 1]; k++)
                sum += unit[k] * spread[columns->index[k]];
            cosines[i * p->n + j] = is_zero ? INFINITY : i == j ? 0 : fabs(sum);
        }
        for (int32_t k = columns->start[i]; k < columns->start[i + 1]; k++)
            spread[columns->index[k]] = 0;
    }
}

/* Whether the columns fall into two sets, in each of which no cosine is above `slack`. */
static bool splits_in_two(const double *cosines, int32_t n, double slack) {
    signed char side[MOST_COLUMNS] = {0};
    int32_t queue[MOST_COLUMNS], count = 0;
    for (int32_t next = 0, root = 0; next < n; next++) {
        if (next == count) {
            while (side[root] != 0)
                root++;
            side[root] = 1;
            queue[count++] = root;
        }
        int32_t i = queue[next];
        for (int32_t j = 0; j < n; j++) {
            if (cosines[i * n + j] <= slack || side[j] == -side[i])
                continue;
            if (side[j] == side[i])
                return false;
            side[j] = (signed char)-side[i];
            queue[count++] = j;
        }
    }
    return true;
}

Status spark_lower_bound(Context *ctx, const Pattern *p, double tolerance, double *coherence,
                         int32_t *lower) {
    *coherence = NAN;
    *lower = 1;
    if (p->n > MOST_COLUMNS || (double)p->n * p->nnz > MOST_WORK)
        return SPC_OK;
    AUTO_FREE double *unit = mem_alloc((size_t)p->nnz, sizeof *unit);
    AUTO_FREE double *spread = mem_zeroed((size_t)p->m, sizeof *spread);
    AUTO_FREE double *cosines = mem_zeroed((size_t)p->n * (size_t)p->n, sizeof *cosines);
    if (!unit || !spread || !cosines)
        return OUT_OF_MEMORY(ctx);
    scale_to_unit_length(p, unit);
    fill_cosines(p, unit, spread, cosines);
    double largest = 0, slack = ROUND_OFF + 5 * tolerance;
    for (int32_t k = 0; k < p->n * p->n; k++)
        largest = fmax(largest, cosines[k]);
    if (isinf(largest))
        return SPC_OK;
    *coherence = largest;
    double bound = 1 + 1 / (largest + slack);
    if (splits_in_two(cosines, p->n, slack))
        bound = fmax(bound, 1 / (2 * slack + (largest + slack) / 2));
    *lower = (int32_t)ceil(fmin(bound, p->n));
    return SPC_OK;
}
