#include "exact/arithmetic/matrix.h"

#include <math.h>
#include <string.h>

#include "exact/arithmetic/rational.h"

enum { FRACTIONS_AT_ONCE = 256 };
static const double LOOSEST_ENTRY = 0.1;

void matrix_init(Matrix *matrix, const Pattern *pattern, Valuation valuation) {
    *matrix = (Matrix){pattern, valuation, {.tolerance = valuation.tolerance}};
    if (valuation.arithmetic != FLOATING)
        matrix->field = field_modular(&matrix->in_doubt);
}

Status matrix_confirm(Context *ctx, const Matrix *matrix) {
    if (!matrix->in_doubt)
        return SPC_OK;
    return FAIL(
        ctx, "by a rare chance, the two primes that were drawn disagreed; run the command again");
}

void matrix_free(Matrix *matrix) {
    free(TAKE(matrix->gauge_of));
    free(TAKE(matrix->differences));
    free(TAKE(matrix->device_of));
}

void matrix_rational(const Matrix *matrix, int32_t column, int32_t entry, mpq_t value) {
    if (matrix->exact)
        matrix->exact->rational(matrix->pattern, matrix->pattern->by_column.index[entry], column,
                                value);
    else
        rational_as_written(value, matrix->pattern->value[entry]);
}

double entry_uncertainty(const Valuation *v, double value) {
    if (is_round_off(value, v->round_off))
        return fabs(value);
    return MAX(MIN(v->slack, LOOSEST_ENTRY * fabs(value)), v->tolerance * fabs(value));
}

/* Values of one size were rounded alike, so they drift alike. */
static Scalar float_entry(const Valuation *v, double value) {
    if (value == 0 || is_round_off(value, v->round_off))
        return SCALAR_ZERO;
    double size = fabs(value);
    Rng rng;
    memcpy(&rng.state, &size, sizeof size);
    return scalar_of_real(value, entry_uncertainty(v, value) / size / v->tolerance, &rng);
}

/* Divides a run of entries with one inversion. */
static void fill_fractions(const Matrix *matrix, const Field *field, int32_t first, int32_t count,
                           Scalar *scalars) {
    Scalar denominators[FRACTIONS_AT_ONCE], room[FRACTIONS_AT_ONCE];
    mpq_t value;
    mpq_init(value);
    for (int32_t i = 0; i < count; i++) {
        rational_as_written(value, matrix->pattern->value[first + i]);
        scalars[first + i] = integer_residue(field, mpq_numref(value));
        denominators[i] = integer_residue(field, mpq_denref(value));
    }
    mpq_clear(value);
    scalars_invert(field, denominators, (size_t)count, room);
    for (int32_t i = 0; i < count; i++)
        scalars[first + i] = scalar_multiply(field, scalars[first + i], denominators[i]);
}

static void fill_run(const Matrix *matrix, const Field *field, int32_t first, int32_t end, Rng *rng,
                     Scalar *scalars) {
    const Valuation *v = &matrix->valuation;
    for (int32_t k = first; v->arithmetic == RATIONAL && k < end; k += FRACTIONS_AT_ONCE)
        fill_fractions(matrix, field, k, MIN(end - k, FRACTIONS_AT_ONCE), scalars);
    for (int32_t k = first; v->arithmetic != RATIONAL && k < end; k++)
        scalars[k] = v->arithmetic == DRAWN ? scalar_random(field, rng)
                                            : float_entry(v, matrix->pattern->value[k]);
}

Scalar *matrix_scalars(const Matrix *matrix, const Field *field, const bool *columns) {
    const Pattern *p = matrix->pattern;
    Scalar *scalars = mem_zeroed((size_t)p->nnz, sizeof *scalars);
    Rng rng = {ANALYSIS_SEED};
    if (scalars && matrix->exact) {
        if (!matrix->exact->residues(p, field, columns, scalars))
            free(TAKE(scalars));
        return scalars;
    }
    if (scalars && !columns)
        fill_run(matrix, field, 0, p->nnz, &rng, scalars);
    for (int32_t column = 0; scalars && columns && column < p->n; column++)
        if (columns[column])
            fill_run(matrix, field, p->by_column.start[column], p->by_column.start[column + 1],
                     &rng, scalars);
    return scalars;
}
