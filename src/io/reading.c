#include "io/reading.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void reading_free(Reading *reading) {
    free(reading->sigmas);
    free(reading->meter_values);
    triplets_free(&reading->triplets);
    grid_drop(&reading->grid);
    stored_case_free(&reading->stored_case);
}

void reading_describe(Reading *reading, const char *format, ...) {
    size_t used = strlen(reading->how);
    if (used > 0 && used + 2 < sizeof reading->how)
        used += (size_t)snprintf(reading->how + used, 3, ", ");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reading->how + used, sizeof reading->how - used, format, arguments);
    va_end(arguments);
}

Status reading_set_size(Context *ctx, Reading *reading, int64_t m, int64_t n, ValueField field) {
    TRY(pattern_check_size(ctx, m, n, 0));
    reading->triplets.m = (int32_t)m;
    reading->triplets.n = (int32_t)n;
    reading->triplets.field = field;
    return SPC_OK;
}

Status reading_add(Context *ctx, Reading *reading, int64_t row, int64_t column, double value,
                   double imaginary) {
    Triplets *t = &reading->triplets;
    if (row < 0 || row >= t->m || column < 0 || column >= t->n)
        return FAIL(ctx, "an entry at row %.0f, column %.0f is outside the %d x %d matrix",
                    (double)row + 1, (double)column + 1, t->m, t->n);
    if (!isfinite(value) || !isfinite(imaginary))
        return FAIL(ctx, "the entry at row %d, column %d is not a finite number", (int)row + 1,
                    (int)column + 1);
    TRY(context_poll(ctx));
    return triplets_add(ctx, t, (int32_t)row, (int32_t)column, value, imaginary);
}

static int by_line(const void *a, const void *b) {
    int64_t left = ((const LineSigma *)a)->line, right = ((const LineSigma *)b)->line;
    return (left > right) - (left < right);
}

Status reading_add_sigma(Context *ctx, Reading *reading, int64_t line, int32_t row) {
    FactTable *facts = &reading->triplets.facts;
    if (reading->sigma_count == 0)
        return SPC_OK;
    const LineSigma *found =
        bsearch(&(LineSigma){line}, reading->sigmas, reading->sigma_count, sizeof *found, by_line);
    if (found && found->sigma == EXACT_SIGMA)
        TRY(fact_table_put(ctx, facts, row, FACT_PROTECTED, (FactValue){.number = true}));
    return found ? fact_table_put(ctx, facts, row, FACT_SIGMA, (FactValue){.number = found->sigma})
                 : SPC_OK;
}
