#include <string.h>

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

/* Millions of lines go through this, and fprintf would take most of the time. */
static void write_entry(FILE *file, const Pattern *p, int32_t k, const char *column) {
    char line[4 * (NUMBER_SIZE + 1)], number[NUMBER_SIZE];
    char *end = stpcpy(line, format_integer(p->by_column.index[k] + 1, number));
    end = stpcpy(stpcpy(end, " "), column);
    if (has_exact_integers(p))
        end = stpcpy(stpcpy(end, " "), format_integer((int64_t)p->value[k], number));
    else if (p->value)
        end = stpcpy(stpcpy(end, " "), format_rounded(p->value[k], p->rounding, number));
    if (p->imaginary)
        end = stpcpy(stpcpy(end, " "), format_real(p->imaginary[k], number));
    *end++ = '\n';
    fwrite_unlocked(line, 1, (size_t)(end - line), file);
}

Status matrix_market_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    fprintf(
        file, "%%%%MatrixMarket matrix coordinate %s general\n",
        field_name(p->field == VALUES_INTEGER && !has_exact_integers(p) ? VALUES_REAL : p->field));
    remarks_write(file, p);
    write_annotations(file, p);
    fprintf(file, "%d %d %d\n", p->m, p->n, p->nnz);
    for (int32_t column = 0; column < p->n && !ferror(file); column++) {
        char number[NUMBER_SIZE];
        const char *column_text = format_integer(column + 1, number);
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
            if (k % 65536 == 0)
                TRY(context_progress(ctx, "writing", k, p->nnz));
            write_entry(file, p, k, column_text);
        }
    }
    return SPC_OK;
}
