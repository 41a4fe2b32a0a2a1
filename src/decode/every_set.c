#include "decode/every_set.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 200, MOST_COLUMNS = 40, NODES_A_LOOK = 4096 };
static const double NEGLIGIBLE = 1e-10;

typedef struct {
    Trial *trial;
    const DenseDesign *dense;
    const double *values; /* by row: the residuals, which differ from the readings by a fit */
    size_t stride, size;  /* of a triangle's row, which ends with a value, and of a triangle */
    double *triangles;    /* one for each unit, and a first for the rows that are always kept */
    double *costs;        /* by unit */
    Positions aside;
    double allowance;
    int64_t nodes;
} Branching;

static void branching_free(Branching *b) {
    free(b->triangles);
    free(b->costs);
    positions_free(&b->aside);
}

void dense_design_free(DenseDesign *dense) {
    free(dense->rows);
}

static double dot(const double *a, const double *b, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* The Cholesky factor of I - W, with the largest pivots first. */
static Status make_dense(Residuals *r, int32_t width, DenseDesign *dense) {
    size_t stride = (size_t)width;
    *dense = (DenseDesign){mem_zeroed((size_t)r->m * stride, sizeof(double)), width};
    if (!dense->rows)
        return OUT_OF_MEMORY(r->study->ctx);
    for (int32_t column = 0; column < width; column++) {
        int32_t pivot = 0;
        double largest = -1;
        for (int32_t row = 0; row < r->m; row++) {
            const double *own = dense->rows + (size_t)row * stride;
            double rest = 1 - r->levels->variance[row] - dot(own, own, column);
            pivot = rest > largest ? row : pivot;
            largest = fmax(rest, largest);
        }
        TRY(residuals_fetch(r, &pivot, 1));
        for (int32_t row = 0; row < r->m; row++) {
            double *own = dense->rows + (size_t)row * stride;
            double known = dot(own, dense->rows + (size_t)pivot * stride, column);
            own[column] = ((row == pivot) - r->columns[pivot][row] - known) / sqrt(largest);
        }
    }
    return SPC_OK;
}

/* Rotates a row into the triangle, and returns what that adds to the chi-square. */
static double keep_row(Branching *b, double *triangle, int32_t row) {
    int32_t width = b->dense->width;
    double rest[MOST_COLUMNS + 1];
    if (b->trial->is_missing[row])
        return 0;
    memcpy(rest, b->dense->rows + (size_t)row * (size_t)width, (size_t)width * sizeof *rest);
    rest[width] = b->values[row];
    for (int32_t i = 0; i < width; i++) {
        double *line = triangle + (size_t)i * b->stride;
        if (rest[i] == 0 || (line[i] == 0 && fabs(rest[i]) < NEGLIGIBLE))
            continue;
        double inverse = 1 / sqrt(line[i] * line[i] + rest[i] * rest[i]);
        double cosine = line[i] * inverse, sine = rest[i] * inverse;
        for (int32_t k = i; k <= width; k++) {
            double former = line[k];
            line[k] = cosine * former + sine * rest[k];
            rest[k] = cosine * rest[k] - sine * former;
        }
    }
    b->allowance -= 3.0 * (double)b->size + 30.0 * width;
    return rest[width] * rest[width];
}

static Status branch(Branching *b, int32_t unit, const double *triangle, double score) {
    Trial *t = b->trial;
    if (++b->nodes % NODES_A_LOOK == 0 && !context_has_time(t->ctx, t->study->deadline))
        b->allowance = 0;
    if (b->allowance <= 0 || score > explanations_bar(&t->found, b->aside.count))
        return SPC_OK;
    if (unit == t->study->unit_count)
        return trial_become(t, &b->aside);
    Positions rows = unit_rows(t->study, unit);
    double *next =
        memcpy(b->triangles + (size_t)(unit + 1) * b->size, triangle, b->size * sizeof *triangle);
    double added = 0;
    for (int32_t i = 0; i < rows.count; i++)
        added += keep_row(b, next, rows.at[i]);
    TRY(branch(b, unit + 1, next, score + added));
    if (t->is_missing[*rows.at])
        return SPC_OK;
    TRY(positions_add(t->ctx, &b->aside, unit));
    TRY(branch(b, unit + 1, triangle, score + b->costs[unit]));
    b->aside.count--;
    return SPC_OK;
}

static Status branch_from_protected(Branching *b) {
    Trial *t = b->trial;
    bool is_in_unit[MOST_ROWS] = {false};
    double score = 0;
    for (int32_t unit = 0; unit < t->study->unit_count; unit++)
        TRY(trial_unit_cost(t, unit, &b->costs[unit]));
    for (int32_t k = 0; k < t->study->unit_start[t->study->unit_count]; k++)
        is_in_unit[t->study->unit_rows[k]] = true;
    for (int32_t row = 0; row < t->residuals.m; row++)
        if (!is_in_unit[row])
            score += keep_row(b, b->triangles, row);
    return branch(b, 0, b->triangles, score);
}

Status search_every_set(Trial *t, DenseDesign *dense, double allowance, bool *is_complete) {
    const Design *d = &t->study->ls->design;
    int32_t width = d->n - (d->m - d->noisy);
    size_t units = (size_t)t->study->unit_count, stride = (size_t)width + 1;
    *is_complete = false;
    if (d->noisy > MOST_ROWS || width > MOST_COLUMNS)
        return SPC_OK;
    if (!dense->rows)
        TRY(make_dense(&t->residuals, width, dense));
    AUTO(branching_free)
    Branching b = {t,
                   dense,
                   t->residuals.levels->residual,
                   stride,
                   (size_t)width * stride,
                   .allowance = allowance};
    b.triangles = mem_zeroed((units + 1) * b.size, sizeof *b.triangles);
    b.costs = mem_zeroed(units, sizeof *b.costs);
    if (!b.triangles || !b.costs)
        return OUT_OF_MEMORY(t->ctx);
    TRY(branch_from_protected(&b));
    *is_complete = b.allowance > 0;
    return SPC_OK;
}
