#include "noise/selected_inverse.h"

/* Entry (j, i) of the inverse Z, by steps, is kept where the factors have their entry (i, j). */
typedef struct {
    const Factors *f;
    double *in_lower, *in_upper, *on_diagonal;
    /* By step, for the one at hand: its factors, or zero, and the sums for its row and column. */
    double *lower, *upper, *row, *column;
    Arena memory;
} Inverse;

static void inverse_free(Inverse *z) {
    arena_free(&z->memory);
}

static void spread_line(SparseLines lines, int32_t step, double *factors, double *sums) {
    for (int32_t k = lines.start[step]; k < lines.start[step + 1]; k++) {
        factors[lines.index[k]] = lines.value[k];
        sums[lines.index[k]] = 0;
    }
}

/* Takes in the entries of Z that are kept along `other`, at the places in this step's line of
 * `own`. Sums for steps outside its lines are never read. */
static void add_entries(SparseLines own, int32_t step, SparseLines other, const double *kept,
                        const double *other_factors, double *own_sums, double *other_sums) {
    for (int32_t k = own.start[step]; k < own.start[step + 1]; k++) {
        int32_t line = own.index[k];
        double factor = own.value[k], sum = 0;
        for (int32_t i = other.start[line], end = other.start[line + 1]; i < end; i++) {
            sum += kept[i] * other_factors[other.index[i]];
            other_sums[other.index[i]] += factor * kept[i];
        }
        own_sums[line] += sum;
    }
}

static void invert_step(Inverse *z, int32_t step) {
    SparseLines lower = z->f->lower, upper = z->f->upper;
    double pivot = z->f->inverse_diagonal[step], corner = 1;
    spread_line(lower, step, z->lower, z->row);
    spread_line(upper, step, z->upper, z->column);
    add_entries(upper, step, lower, z->in_lower, z->lower, z->column, z->row);
    add_entries(lower, step, upper, z->in_upper, z->upper, z->row, z->column);
    for (int32_t k = upper.start[step]; k < upper.start[step + 1]; k++) {
        int32_t j = upper.index[k];
        z->row[j] += upper.value[k] * z->on_diagonal[j];
        z->in_upper[k] = z->column[j] + z->on_diagonal[j] * z->lower[j];
        corner += upper.value[k] * z->in_upper[k];
        z->upper[j] = 0;
    }
    for (int32_t k = lower.start[step]; k < lower.start[step + 1]; k++) {
        z->in_lower[k] = pivot * z->row[lower.index[k]];
        z->lower[lower.index[k]] = 0;
    }
    z->on_diagonal[step] = pivot * corner;
}

static double find_kept(SparseLines lines, int32_t line, int32_t index, const double *kept) {
    int32_t k = lines.start[line];
    while (lines.index[k] != index)
        k++;
    return kept[k];
}

Status inverse_diagonal(Context *ctx, const Factors *f, int32_t count, double *diagonal) {
    AUTO(inverse_free) Inverse z = {f};
    if (count == 0)
        return SPC_OK;
    z.in_lower = ARENA_ARRAY(&z.memory, double, f->lower.start[f->size]);
    z.in_upper = ARENA_ARRAY(&z.memory, double, f->upper.start[f->size]);
    double **by_step[] = {&z.on_diagonal, &z.lower, &z.upper, &z.row, &z.column};
    for (size_t i = 0; i < COUNT_OF(by_step); i++)
        *by_step[i] = ARENA_ZEROED(&z.memory, double, f->size);
    if (z.memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t step = f->size - 1; step >= 0 && !context_cancelled(ctx); step--)
        invert_step(&z, step);
    TRY(context_poll(ctx));
    for (int32_t place = 0; place < count; place++) {
        int32_t i = f->step_of_row[place], j = f->step_of_column[place];
        diagonal[place] = i == j  ? z.on_diagonal[i]
                          : i > j ? find_kept(f->lower, j, i, z.in_lower)
                                  : find_kept(f->upper, i, j, z.in_upper);
    }
    return SPC_OK;
}
