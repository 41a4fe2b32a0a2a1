#include "io/matrix/tables/table_write.h"

#include "core/number.h"
#include "core/pattern.h"
#include "io/matrix/tables/triplet_judge.h"
#include "io/table/cell_value.h"
#include "io/table/csv_cell.h"

static const double MOST_CELLS_WRITTEN = 1e9;

static void write_row(FILE *file, const Pattern *p, int32_t row) {
    LabelBuffer buffer;
    csv_put_text(file, labels_get(p->labels[ROWS], row, &buffer));
    for (int32_t column = 0, k = p->by_row.start[row]; column < p->n; column++) {
        bool present = k < p->by_row.start[row + 1] && p->by_row.index[k] == column;
        char number[NUMBER_SIZE];
        putc(',', file);
        if (p->value)
            fputs(present
                      ? format_rounded(p->value[pattern_find(p, row, column)], p->rounding, number)
                      : "0",
                  file);
        else if (present)
            putc('x', file);
        k += present;
    }
    putc('\n', file);
}

/* Under "sensor,state", numbered sensors would read back as triplets. */
static const char *corner_of(const Pattern *p) {
    LabelBuffer buffer;
    bool is_like_triplets = p->m > 0 && p->n > 0 && p->n <= 2 &&
                            is_plain_column_heading(labels_get(p->labels[COLUMNS], 0, &buffer)) &&
                            cell_is_number(labels_get(p->labels[ROWS], 0, &buffer));
    return is_like_triplets ? "label" : "sensor";
}

Status table_write(Context *ctx, FILE *file, const void *pattern) {
    const Pattern *p = pattern;
    if ((double)p->m * p->n > MOST_CELLS_WRITTEN)
        return FAIL(ctx, "a table of %d x %d is too large; save it as Matrix Market", p->m, p->n);
    fputs(corner_of(p), file);
    for (int32_t column = 0; column < p->n; column++) {
        LabelBuffer buffer;
        putc(',', file);
        csv_put_text(file, labels_get(p->labels[COLUMNS], column, &buffer));
    }
    putc('\n', file);
    for (int32_t row = 0; row < p->m && !ferror(file); row++) {
        TRY(context_progress(ctx, "writing", row, p->m));
        write_row(file, p, row);
    }
    return SPC_OK;
}
