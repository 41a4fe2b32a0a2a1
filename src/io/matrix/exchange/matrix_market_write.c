#include "core/number.h"
#include "io/matrix/exchange/matrix_market.h"
#include "io/matrix/exchange/remarks.h"
#include "io/stream/escape.h"

static void write_annotations(FILE *file, const Pattern *p) {
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        if (labels_are_plain(p->labels[axis]))
            continue;
        for (int32_t i = 0; i < pattern_count(p, axis); i++) {
            LabelBuffer buffer;
            fprintf(file, "%%%%spcospark %s %d ", axis_noun(axis), i + 1);
            escape_text(file, labels_get(p->labels[axis], i, &buffer));
            putc('\n', file);
        }
    }
    for (int32_t row = 0; pattern_has(p, FACT_PROTECTED) && row < p->m; row++)
        if (pattern_protects(p, row))
            fprintf(file, "%%%%spcospark protected %d\n", row + 1);
}

static void write_value(FILE *file, const Pattern *p, int32_t k) {
    char number[NUMBER_SIZE];
    if (has_exact_integers(p))
        fprintf(file, " %.0f", p->value[k]);
    else if (p->value)
        fprintf(file, " %s", format_rounded(p->value[k], p->rounding, number));
    if (p->imaginary)
        fprintf(file, " %s", format_real(p->imaginary[k], number));
}

Status matrix_market_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    fprintf(
        file, "%%%%MatrixMarket matrix coordinate %s general\n",
        field_name(p->field == VALUES_INTEGER && !has_exact_integers(p) ? VALUES_REAL : p->field));
    remarks_write(file, p);
    write_annotations(file, p);
    fprintf(file, "%d %d %d\n", p->m, p->n, p->nnz);
    for (int32_t column = 0; column < p->n && !ferror(file); column++)
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
            if (k % 65536 == 0)
                TRY(context_progress(ctx, "writing", k, p->nnz));
            fprintf(file, "%d %d", p->by_column.index[k] + 1, column + 1);
            write_value(file, p, k);
            putc('\n', file);
        }
    return SPC_OK;
}
