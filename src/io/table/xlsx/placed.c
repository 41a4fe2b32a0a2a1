#include "io/table/xlsx/placed.h"

#include <string.h>

#include "io/table/cell_value.h"
#include "io/table/dialect.h"

Status placed_add(const Book *book, PlacedCells *p, PlacedCell cell) {
    TRY(xlsx_spend(book, sizeof cell));
    if (!RESERVE(p->at, p->capacity, p->count + 1))
        return OUT_OF_MEMORY(book->ctx);
    p->at[p->count++] = cell;
    return SPC_OK;
}

void placed_free(PlacedCells *p) {
    free(p->at);
    free(p->merged);
}

static int by_place(const void *a, const void *b) {
    const PlacedCell *left = a, *right = b;
    return left->row != right->row ? left->row - right->row : left->column - right->column;
}

static size_t row_end(const PlacedCells *p, size_t first) {
    size_t end = first;
    while (end < p->count && p->at[end].row == p->at[first].row)
        end++;
    return end;
}

static Status sort_and_check(const Book *book, PlacedCells *p) {
    char letters[COLUMN_NAME_SIZE];
    qsort(p->at, p->count, sizeof *p->at, by_place);
    for (size_t i = 1; i < p->count; i++)
        if (by_place(&p->at[i - 1], &p->at[i]) == 0)
            return FAIL(book->ctx, "the cell %s%d is given twice",
                        column_letters((size_t)p->at[i].column, letters), p->at[i].row + 1);
    return SPC_OK;
}

/* The first cell at or after a place. */
static size_t find_place(const PlacedCells *p, const PlacedCell *place) {
    size_t low = 0, high = p->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (by_place(&p->at[middle], place) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* A merged range shows only its first cell, whatever the others still store. Those right below a
 * first cell that holds something are left to fill_down. */
static Status blank_covered(const Book *book, PlacedCells *p, MergedRange range) {
    size_t first = find_place(p, &range.first);
    bool has_top = first < p->count && by_place(&p->at[first], &range.first) == 0;
    for (size_t i = first; i < p->count && by_place(&p->at[i], &range.last) <= 0; i++) {
        PlacedCell *cell = &p->at[i];
        TRY(xlsx_spend(book, 1));
        if (cell->column < range.first.column + has_top || cell->column > range.last.column)
            continue;
        if (!p->has_covered)
            p->first_covered = *cell;
        p->has_covered = true;
        cell->text = 0;
    }
    return SPC_OK;
}

static Status drop_covered(const Book *book, PlacedCells *p) {
    for (size_t i = 0; i < p->merged_count; i++)
        TRY(blank_covered(book, p, p->merged[i]));
    size_t kept = 0;
    for (size_t i = 0; i < p->count; i++)
        if (p->at[i].text != 0)
            p->at[kept++] = p->at[i];
    p->count = kept;
    return SPC_OK;
}

/* A cell that is merged downwards, as a device's name may be, holds for each row beside it. What a
 * covered cell still stores is not seen in the spreadsheet, and gives way. */
static Status fill_down(const Book *book, PlacedCells *p, size_t listed, MergedRange range) {
    const PlacedCell *top = bsearch(&range.first, p->at, listed, sizeof *p->at, by_place);
    if (!top || range.last.row == range.first.row)
        return SPC_OK;
    PlacedCell copy = *top;
    for (size_t i = (size_t)(top - p->at); i < listed && p->at[i].row <= range.last.row; i++) {
        TRY(xlsx_spend(book, 1));
        if (p->at[i].row == copy.row)
            continue;
        copy.row = p->at[i].row;
        PlacedCell *covered = bsearch(&copy, p->at, listed, sizeof *p->at, by_place);
        if (covered)
            *covered = copy;
        else
            TRY(placed_add(book, p, copy));
    }
    return SPC_OK;
}

static bool is_lone_text(const PlacedCells *p, const Cells *cells, size_t first) {
    return row_end(p, first) == first + 1 &&
           cell_kind(cells->text + p->at[first].text) == TEXT_CELL;
}

/* The table's first column. A title above it may start further left. */
static size_t find_margin(const PlacedCells *p, const Cells *cells) {
    size_t first = 0, margin = SIZE_MAX;
    while (first + 1 < p->count && is_lone_text(p, cells, first))
        first++;
    for (size_t i = first; i < p->count; i++)
        margin = MIN(margin, (size_t)p->at[i].column);
    return margin;
}

static size_t column_in_table(const Cells *cells, const PlacedCell *cell) {
    return (size_t)cell->column - MIN((size_t)cell->column, cells->margin);
}

static Status add_row(const Book *book, const PlacedCell *first, const PlacedCell *end,
                      Cells *cells) {
    size_t filled = column_in_table(cells, end - 1) + 1;
    bool like_comment = column_in_table(cells, first) == 0 &&
                        reads_as_comment(cells->text + first->text) &&
                        cell_kind(cells->text + first->text) == TEXT_CELL;
    if (like_comment && filled == 1)
        return SPC_OK;
    TRY(xlsx_spend(book, filled * sizeof *cells->offsets));
    if (!RESERVE(cells->offsets, cells->cell_capacity, cells->cell_count + filled) ||
        !RESERVE(cells->rows, cells->row_capacity, cells->row_count + 1))
        return OUT_OF_MEMORY(book->ctx);
    size_t *offsets = cells->offsets + cells->cell_count;
    memset(offsets, 0, filled * sizeof *offsets);
    for (const PlacedCell *cell = first; cell < end; cell++)
        offsets[column_in_table(cells, cell)] = cell->text;
    cells->rows[cells->row_count++] =
        (CellRow){cells->cell_count, filled, filled, first->row + 1, like_comment};
    cells->cell_count += filled;
    return context_poll(book->ctx);
}

Status placed_lay_out(const Book *book, PlacedCells *p, Cells *cells) {
    if (p->count == 0)
        return SPC_OK;
    TRY(sort_and_check(book, p));
    TRY(drop_covered(book, p));
    size_t listed = p->count;
    if (listed == 0)
        return SPC_OK;
    for (size_t i = 0; i < p->merged_count; i++)
        TRY(fill_down(book, p, listed, p->merged[i]));
    if (p->count > listed)
        TRY(sort_and_check(book, p));
    cells->margin = find_margin(p, cells);
    for (size_t first = 0; first < p->count; first = row_end(p, first))
        TRY(add_row(book, p->at + first, p->at + row_end(p, first), cells));
    size_t width = cells_width(cells, 0);
    for (size_t row = 0; row < cells->row_count; row++)
        cells->rows[row].count = width;
    return SPC_OK;
}
