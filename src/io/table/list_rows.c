#include "io/table/list_rows.h"

#include <string.h>

#include "core/text.h"
#include "io/table/cell_value.h"
#include "io/table/units_row.h"

enum { MOST_NOTES = 3 };

size_t list_find_column(const Cells *cells, size_t header_row, const char *names) {
    char name[CHOICE_SIZE];
    size_t column = NO_COLUMN;
    for (int i = 0; column == NO_COLUMN && choice_word(names, i, name); i++)
        cells_find_heading(cells, header_row, name, &column);
    for (int i = 0; column == NO_COLUMN && choice_word(names, i, name); i++)
        column = header_find(cells, (Header){true, header_row}, name);
    return column;
}

static bool rows_agree(const Cells *cells, size_t one, size_t other) {
    for (size_t i = 0; i < MAX(cells->rows[one].filled, cells->rows[other].filled); i++)
        if (strcmp(cell_at(cells, one, i), cell_at(cells, other, i)) != 0)
            return false;
    return true;
}

static bool is_total(const Cells *cells, size_t row, size_t key, const Labels *known) {
    size_t first = 0;
    while (*cell_at(cells, row, first) == '\0')
        first++;
    const char *name =
        *cell_at(cells, row, key) ? cell_at(cells, row, key) : cell_at(cells, row, first);
    return cell_says_total(name) && !(known && labels_find(known, name) >= 0);
}

/* NULL for an item. */
static const char *extra_in(const Cells *cells, size_t first_row, size_t row, size_t key,
                            const Labels *known) {
    if (first_row > 0 && rows_agree(cells, first_row - 1, row))
        return "the header again";
    if (is_total(cells, row, key, known))
        return "a total";
    bool is_under_header = first_row > 0 && row == first_row;
    if (row_is_surely_units(cells, row) ||
        (is_under_header && row_is_headed_units(cells, row, key)))
        return "units";
    return NULL;
}

void list_remove_extras(Context *ctx, Cells *cells, size_t first_row, size_t key,
                        const Labels *known) {
    size_t found = 0;
    for (size_t row = first_row; row < cells->row_count; row++) {
        const char *extra = extra_in(cells, first_row, row, key, known);
        cells->rows[row].is_skipped = extra != NULL;
        if (extra && found++ < MOST_NOTES)
            context_note(ctx, "%s:%lld: this row holds %s, and is skipped", cells->input->name,
                         (long long)cells->rows[row].line, extra);
    }
    if (found > 0)
        context_set_aside(ctx, "rows of units or totals");
    cells_remove_skipped(cells);
}

void list_warn_of_errors(Context *ctx, const Cells *cells, size_t first_row, size_t column,
                         const char *consequence) {
    for (size_t row = first_row; column != NO_COLUMN && row < cells->row_count; row++) {
        if (!cell_is_error(cell_at(cells, row, column)))
            continue;
        context_warn(ctx, "%s:%lld: %s is a failed formula, so here and wherever it stands %s",
                     cells->input->name, (long long)cells->rows[row].line,
                     cell_at(cells, row, column), consequence);
        context_set_aside(ctx, "failed formulas");
        return;
    }
}

void list_note_unused(Context *ctx, const Cells *cells, const char *heading) {
    context_note(ctx, "%s: the column '%s' is not used", cells->input->name, heading);
    context_set_aside(ctx, "columns");
}
