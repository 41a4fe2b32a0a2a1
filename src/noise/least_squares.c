#include "noise/least_squares.h"

#include <math.h>
#include <string.h>

/* One that only laws see is taken to be like the others. */
static void scale_columns(LeastSquares *ls) {
    const Design *d = &ls->design;
    for (int32_t k = 0; k < d->rows.start[d->noisy]; k++)
        ls->column_scale[d->rows.index[k]] =
            hypot(ls->column_scale[d->rows.index[k]], d->rows.value[k]);
    double typical = 0;
    for (int32_t column = 0; column < d->n; column++)
        typical += ls->column_scale[column] / d->n;
    typical = typical > 0 ? typical : 1;
    for (int32_t column = 0; column < d->n; column++)
        ls->column_scale[column] =
            1 / (ls->column_scale[column] > 0 ? ls->column_scale[column] : typical);
    for (int32_t k = 0; k < d->rows.start[d->m]; k++)
        d->rows.value[k] *= ls->column_scale[d->rows.index[k]];
}

/* A law means the same at any scale. */
static void scale_laws(LeastSquares *ls) {
    const Design *d = &ls->design;
    for (int32_t row = d->noisy; row < d->m; row++) {
        double largest = 0;
        for (int32_t k = d->rows.start[row]; k < d->rows.start[row + 1]; k++)
            largest = fmax(largest, fabs(d->rows.value[k]));
        for (int32_t k = d->rows.start[row]; k < d->rows.start[row + 1]; k++)
            d->rows.value[k] /= largest;
        ls->law_size[row - d->noisy] = largest;
    }
}

static void append(SparseLines *lines, int32_t line, int32_t index, double value) {
    int32_t place = lines->start[line + 1]++;
    lines->index[place] = index;
    lines->value[place] = value;
}

/* start[line + 1] is the write position of a line, and so ends as its end. */
static void augment(const Design *d, SparseLines *k) {
    for (int32_t row = 0; row < d->m; row++) {
        k->start[row + 2] = (row < d->noisy) + d->rows.start[row + 1] - d->rows.start[row];
        for (int32_t i = d->rows.start[row]; i < d->rows.start[row + 1]; i++)
            k->start[d->m + d->rows.index[i] + 2]++;
    }
    for (int32_t line = 0; line < d->m + d->n; line++)
        k->start[line + 2] += k->start[line + 1];
    for (int32_t row = 0; row < d->m; row++) {
        if (row < d->noisy)
            append(k, row, row, DIAGONAL);
        for (int32_t i = d->rows.start[row]; i < d->rows.start[row + 1]; i++) {
            append(k, row, d->m + d->rows.index[i], d->rows.value[i]);
            append(k, d->m + d->rows.index[i], row, d->rows.value[i]);
        }
    }
}

Status least_squares_init(Context *ctx, LeastSquares *ls, Design d, double deadline) {
    int64_t entries = 2 * (int64_t)d.rows.start[d.m] + d.noisy;
    if (entries > INT32_MAX)
        return OUT_OF_MEMORY(ctx);
    *ls = (LeastSquares){d};
    ls->augmented = (SparseLines){ARENA_ZEROED(&ls->memory, int32_t, d.m + d.n + 2),
                                  ARENA_ARRAY(&ls->memory, int32_t, entries),
                                  ARENA_ARRAY(&ls->memory, double, entries)};
    ls->column_scale = ARENA_ZEROED(&ls->memory, double, d.n);
    ls->law_size = ARENA_ARRAY(&ls->memory, double, d.m - d.noisy);
    if (ls->memory.failed)
        return OUT_OF_MEMORY(ctx);
    scale_columns(ls);
    scale_laws(ls);
    augment(&d, &ls->augmented);
    return d.m > 0 ? factors_make(ctx, d.m + d.n, ls->augmented, deadline, &ls->factors) : SPC_OK;
}

void least_squares_free(LeastSquares *ls) {
    factors_free(&ls->factors);
    arena_free(&ls->memory);
}

Status batch_init(Context *ctx, Batch *b, const LeastSquares *ls) {
    int32_t size = ls->factors.size;
    *b = (Batch){ls};
    b->given = lanes_zeroed(&b->memory, 4 * (size_t)size);
    b->touched.at = ARENA_ARRAY(&b->memory, int32_t, size);
    b->is_touched = ARENA_ZEROED(&b->memory, bool, size);
    if (b->memory.failed)
        return OUT_OF_MEMORY(ctx);
    b->work = b->given + size;
    b->correction = b->work + size;
    b->x = b->correction + size;
    return SPC_OK;
}

void batch_free(Batch *b) {
    arena_free(&b->memory);
}

void batch_clear(Batch *b) {
    while (b->touched.count > 0) {
        int32_t place = b->touched.at[--b->touched.count];
        b->given[place] = (Lanes){0};
        b->is_touched[place] = false;
    }
}

static void put(Batch *b, int lane, int32_t place, double value) {
    if (!b->is_touched[place])
        b->touched.at[b->touched.count++] = place;
    b->is_touched[place] = true;
    b->given[place].at[lane] += value;
}

void batch_put_reading(Batch *b, int lane, int32_t row, double value) {
    int32_t law = row - b->ls->design.noisy;
    put(b, lane, row, DIAGONAL * (law < 0 ? value : value / b->ls->law_size[law]));
}

void batch_put_functional(Batch *b, int lane, const Functional *f) {
    for (int i = 0; i < f->count; i++)
        put(b, lane, b->ls->design.m + f->columns[i],
            f->factors[i] * b->ls->column_scale[f->columns[i]]);
}

void batch_solve(Batch *b) {
    const Factors *f = &b->ls->factors;
    memset(b->work, 0, (size_t)f->size * sizeof *b->work);
    for (int32_t i = 0; i < b->touched.count; i++)
        b->work[f->step_of_row[b->touched.at[i]]] = b->given[b->touched.at[i]];
    factors_solve(f, b->work, b->x);
}

ALWAYS_INLINE void add_line(Lanes *sum, double sign, SparseLines lines, int32_t line,
                            const Lanes *x) {
    for (int32_t k = lines.start[line]; k < lines.start[line + 1]; k++)
        lanes_add(sum, sign * lines.value[k], &x[lines.index[k]]);
}

ALWAYS_INLINE void refine_body(Batch *b) {
    const Factors *f = &b->ls->factors;
    for (int32_t row = 0; row < f->size; row++) {
        Lanes rest = b->given[row];
        add_line(&rest, -1, b->ls->augmented, row, b->x);
        b->work[f->step_of_row[row]] = rest;
    }
    factors_solve(f, b->work, b->correction);
    for (int32_t i = 0; i < f->size; i++)
        lanes_add(&b->x[i], 1, &b->correction[i]);
}
VECTORISED(refine, (Batch * b), (b))

void batch_refine(Batch *b) {
    refine(b);
}

void batch_fit(Batch *b, const double *readings) {
    batch_clear(b);
    for (int32_t row = 0; row < b->ls->design.m; row++)
        batch_put_reading(b, 0, row, readings[row]);
    batch_solve(b);
    batch_refine(b);
}

ALWAYS_INLINE void add_squares_body(const Lanes *x, int32_t count, Lanes *total) {
    Lanes sum = {0};
    for (int32_t row = 0; row < count; row++)
        lanes_add_product(&sum, &x[row], &x[row]);
    *total = sum;
}
VECTORISED(add_squares, (const Lanes *x, int32_t count, Lanes *total), (x, count, total))

Lanes squared_lengths(const Lanes *x, int32_t count) {
    Lanes sum;
    add_squares(x, count, &sum);
    return sum;
}

double batch_functional(const Batch *b, int lane, const Functional *f) {
    double sum = 0;
    for (int i = 0; i < f->count; i++)
        sum += f->factors[i] * b->ls->column_scale[f->columns[i]] *
               b->x[b->ls->design.m + f->columns[i]].at[lane];
    return sum / DIAGONAL;
}

ALWAYS_INLINE void multiply_out_body(Batch *b) {
    const Design *d = &b->ls->design;
    for (int32_t row = 0; row < d->m; row++) {
        Lanes sum = {0};
        add_line(&sum, 1 / DIAGONAL, d->rows, row, b->x + d->m);
        b->work[row] = sum;
    }
}
VECTORISED(multiply_out, (Batch * b), (b))

void batch_multiply_out(Batch *b) {
    multiply_out(b);
}
