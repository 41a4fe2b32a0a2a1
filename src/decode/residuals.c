#include "decode/residuals.h"

#include <math.h>
#include <string.h>

#include "noise/variances.h"
#include "noise/vectors.h"

enum { MOST_KEPT_NUMBERS = 12000000 };

static void forget_columns(Residuals *r) {
    for (int32_t row = 0; r->columns && row < r->m; row++)
        free(TAKE(r->columns[row]));
    r->column_count = 0;
}

void residuals_free(Residuals *r) {
    forget_columns(r);
    free(r->columns);
    for (int32_t i = 0; i < r->level_count; i++)
        free(r->levels[i].direction);
    free(r->levels);
}

static Status add_level(Residuals *r) {
    if (!RESERVE(r->levels, r->level_capacity, r->level_count + 1))
        return OUT_OF_MEMORY(r->study->ctx);
    double *room = mem_zeroed(3 * r->length, sizeof *room);
    if (!room)
        return OUT_OF_MEMORY(r->study->ctx);
    r->levels[r->level_count++] = (ResidualLevel){-1, room, room + r->length, room + 2 * r->length};
    return SPC_OK;
}

Status residuals_init(NoiseStudy *study, Residuals *r) {
    int32_t m = study->ls->design.noisy;
    *r = (Residuals){study, m, padded_length((size_t)m), mem_zeroed((size_t)m, sizeof(double *))};
    if (!r->columns)
        return OUT_OF_MEMORY(study->ctx);
    TRY(add_level(r));
    return residual_variances(study, r->levels->variance);
}

void residuals_read(Residuals *r, const double *readings) {
    Batch *batch = r->study->batches;
    batch_fit(batch, readings);
    for (int32_t row = 0; row < r->m; row++)
        r->levels->residual[row] = *batch->x[row].at;
    r->levels->chi_square = vector_dot(r->levels->residual, r->levels->residual, r->length);
    r->depth = 0;
    r->work = 0;
}

static Status solve_columns(Residuals *r, const int32_t *rows, int used) {
    Batch *batch = r->study->batches;
    batch_clear(batch);
    for (int lane = 0; lane < used; lane++)
        batch_put_reading(batch, lane, rows[lane], 1);
    batch_solve(batch);
    batch_refine(batch);
    for (int lane = 0; lane < used; lane++) {
        r->columns[rows[lane]] = mem_zeroed(r->length, sizeof(double));
        if (!r->columns[rows[lane]])
            return OUT_OF_MEMORY(r->study->ctx);
        r->column_count++;
    }
    for (int32_t row = 0; row < r->m; row++)
        for (int lane = 0; lane < used; lane++)
            r->columns[rows[lane]][row] = batch->x[row].at[lane];
    return SPC_OK;
}

Status residuals_fetch(Residuals *r, const int32_t *rows, int32_t count) {
    int32_t wanted[LANES];
    int used = 0;
    if ((size_t)r->column_count * r->length > MOST_KEPT_NUMBERS)
        forget_columns(r);
    for (int32_t i = 0; i < count; i++) {
        if (!r->columns[rows[i]])
            wanted[used++] = rows[i];
        if (used == LANES || (used > 0 && i + 1 == count)) {
            TRY(solve_columns(r, wanted, used));
            used = 0;
        }
    }
    return SPC_OK;
}

/* The row's column, as it is without the rows that are set aside. */
static void present_column(Residuals *r, int32_t row, double *column) {
    memcpy(column, r->columns[row], r->length * sizeof *column);
    for (const ResidualLevel *level = r->levels + 1; level <= residuals_top(r); level++)
        vector_add(column, column, -level->direction[row], level->direction, r->length);
    r->work += (r->depth + 4.0) * r->m;
}

Status residuals_set_aside(Residuals *r, int32_t row) {
    TRY(residuals_fetch(r, &row, 1));
    if (r->depth + 1 == r->level_count)
        TRY(add_level(r));
    ResidualLevel *below = &r->levels[r->depth], *next = below + 1;
    double *direction = next->direction;
    present_column(r, row, direction);
    double variance = vector_dot(direction, direction, r->length);
    if (variance <= FAINTEST_VARIANCE)
        return SPC_OK;
    vector_scale(direction, 1 / sqrt(variance), r->length);
    next->row = row;
    next->part = vector_dot(direction, below->residual, r->length);
    vector_add(next->residual, below->residual, -next->part, direction, r->length);
    vector_add_squares(next->variance, below->variance, -1, direction, r->length);
    next->variance[row] = 0;
    next->chi_square = vector_dot(next->residual, next->residual, r->length);
    r->depth++;
    return SPC_OK;
}

/* The directions at the rows that are set aside form a triangle. */
Status residuals_correct(const Residuals *r, double *readings) {
    AUTO_FREE double *errors = mem_zeroed((size_t)r->depth + 1, sizeof *errors);
    if (!errors)
        return OUT_OF_MEMORY(r->study->ctx);
    for (int32_t i = r->depth; i > 0; i--) {
        const ResidualLevel *level = &r->levels[i];
        double rest = level->part;
        for (int32_t k = i + 1; k <= r->depth; k++)
            rest -= level->direction[r->levels[k].row] * errors[k];
        errors[i] = rest / level->direction[level->row];
        readings[level->row] -= errors[i];
    }
    return SPC_OK;
}

/* With the row set aside, another's residual is e - w part, and its variance v - w^2 / own. */
ALWAYS_INLINE void find_partner_body(const ResidualLevel *top, int32_t row, const double *column,
                                     size_t length, double gain, bool *is_found) {
    typedef int64_t Bits __attribute__((vector_size(sizeof(Quad))));
    const Quad *w = (const Quad *)column, *e = (const Quad *)top->residual,
               *v = (const Quad *)top->variance;
    double inverse = 1 / top->variance[row], part = top->residual[row] * inverse;
    Bits any = {0};
    for (size_t i = 0; i < length / 4; i++) {
        Quad residual = e[i] - part * w[i], variance = v[i] - inverse * w[i] * w[i];
        any |= (residual * residual >= gain * variance) & (variance > FAINTEST_VARIANCE);
    }
    *is_found = (any[0] | any[1] | any[2] | any[3]) != 0;
}
VECTORISED(find_partner,
           (const ResidualLevel *top, int32_t row, const double *column, size_t length, double gain,
            bool *is_found),
           (top, row, column, length, gain, is_found))

bool residuals_have_partner(Residuals *r, int32_t row, double gain) {
    const ResidualLevel *top = residuals_top(r);
    bool is_found = false;
    if (top->variance[row] <= FAINTEST_VARIANCE)
        return false;
    double *column = r->levels->direction; /* which the first level has no use for */
    present_column(r, row, column);
    find_partner(top, row, column, r->length, gain - level_gain(top, row), &is_found);
    return is_found;
}
