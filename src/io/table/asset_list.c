#include "io/table/asset_list.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/text.h"
#include "edit/selection.h"
#include "io/table/cell_value.h"
#include "io/table/decimal_mark.h"
#include "io/table/list_rows.h"
#include "io/table/workbook.h"

enum { MOST_TITLES = 20 };
static const double MOST_WEIGHT = 1e15;
static const char HEADINGS[] = "asset|line|stream|state|label|name";

/* The row after the header, or 0 if there is none. */
static size_t find_header(const Cells *cells, size_t *column) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++) {
        *column = list_find_column(cells, row, HEADINGS);
        if (*column != NO_COLUMN)
            return row + 1;
    }
    *column = 0;
    return 0;
}

static bool cells_list_assets(const Cells *cells) {
    return find_header(cells, &(size_t){0}) > 0;
}

/* In a file, a label counts before a position. */
static Status add_cell(Context *ctx, const Pattern *p, const char *cell, Assets *assets) {
    char name[LABEL_LIMIT + 16];
    if (labels_find(p->labels[COLUMNS], cell) == NONE || p->grid)
        return assets_add(ctx, p, trim_cell(cell, name), assets);
    snprintf(name, sizeof name, "label:%s", cell);
    return assets_add(ctx, p, name, assets);
}

/* Gives the number in a row's cell to the assets that the row added. */
static Status read_number(Context *ctx, const Cells *cells, size_t row, size_t column, double blank,
                          Bounds assets, double **numbers) {
    if (column == NO_COLUMN)
        return SPC_OK;
    const char *cell = cell_at(cells, row, column);
    double number = blank;
    if (cell_kind(cell) != EMPTY_CELL && !cell_is_na(cell) &&
        (!cell_number(cells, cell, &number) || !(number > 0 && number <= MOST_WEIGHT)))
        return FAIL_IN_ROW(ctx, cells, row,
                           "a weight or a limit is a number above 0 and up to 1e15, not '%s'",
                           cell);
    if (assets.lower == assets.upper)
        return FAIL_IN_ROW(ctx, cells, row, "this asset is listed already");
    size_t capacity = (size_t)assets.lower;
    if (!RESERVE(*numbers, capacity, assets.upper))
        return OUT_OF_MEMORY(ctx);
    for (int32_t asset = assets.lower; asset < assets.upper; asset++)
        (*numbers)[asset] = number;
    return SPC_OK;
}

static Status read_file(Context *ctx, const Pattern *p, const char *path, Assets *assets) {
    AUTO(input_free) Input input = {0};
    AUTO(cells_free) Cells cells = {0};
    size_t column;
    TRY(input_read(ctx, path, &input));
    TRY(table_file_cells(ctx, &input, (SheetChoice){NULL, cells_list_assets}, &cells));
    size_t first = find_header(&cells, &column);
    if (first == 1 && labels_find(p->labels[COLUMNS], cell_at(&cells, 0, column)) != NONE &&
        cells.rows->filled == 1)
        first = 0; /* a state that is named like a heading */
    TRY(cells_require_values(ctx, &cells, column));
    list_remove_extras(ctx, &cells, first, column, p->labels[COLUMNS]);
    size_t weight = first > 0 ? list_find_column(&cells, first - 1, "weight") : NO_COLUMN;
    size_t limit = first > 0 ? list_find_column(&cells, first - 1, "limit") : NO_COLUMN;
    CellRange numbers = {
        first, MIN(weight, limit),
        (weight == NO_COLUMN || limit == NO_COLUMN ? MIN(weight, limit) : MAX(weight, limit)) + 1};
    if (numbers.first_column != NO_COLUMN)
        TRY(cells_settle_decimal(ctx, &cells, numbers, 0, "write it without a separator"));
    for (size_t row = first; row < cells.row_count; row++) {
        if (first == 0 && cells.rows[row].filled > 1)
            return FAIL_IN_ROW(ctx, &cells, row,
                               "expected one asset on each line, or a header with 'asset'");
        Bounds added = {assets->states.count};
        TRY(cells_blame(ctx, add_cell(ctx, p, cell_at(&cells, row, column), assets), &cells, row));
        added.upper = assets->states.count;
        TRY(read_number(ctx, &cells, row, weight, 1, added, &assets->weights));
        TRY(read_number(ctx, &cells, row, limit, NAN, added, &assets->limits));
    }
    return assets->states.count > 0 ? SPC_OK
                                    : FAIL_AT_LINE(ctx, cells.input, 1, "no assets are listed");
}

Status assets_read(Context *ctx, const Pattern *p, const char *given, Assets *assets) {
    struct stat about;
    bool is_label = given && labels_find(p->labels[COLUMNS], given) != NONE;
    if (!given || strcmp(given, "all") == 0)
        return assets_add_all(ctx, p, assets);
    if (!is_label &&
        (input_supplied(ctx, given) || (stat(given, &about) == 0 && !S_ISDIR(about.st_mode))))
        return read_file(ctx, p, given, assets);
    AUTO_FREE char *copy = mem_text(given);
    if (!copy)
        return OUT_OF_MEMORY(ctx);
    char *rest = copy;
    for (const char *item; (item = next_list_item(&rest, p->labels[COLUMNS]));) {
        Status status = assets_add(ctx, p, item, assets);
        TRY(context_prefix(ctx, status, "--assets%s",
                           strchr(given, ',') || !strchr(given, '.') ? "" : " names no file"));
    }
    return SPC_OK;
}
