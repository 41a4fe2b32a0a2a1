#include "io/table/costs.h"

#include "core/text.h"
#include "edit/selection.h"
#include "grid/lookalikes.h"
#include "io/table/cell_value.h"
#include "io/table/cost_cell.h"
#include "io/table/decimal_mark.h"
#include "io/table/list_rows.h"
#include "io/table/workbook.h"

enum { MOST_TITLES = 20 };
static const char NAME_HEADINGS[] = "state|column|sensor|row|meter|label|name|candidate|tag|stream";

typedef struct {
    size_t first_row, name, cost;
} CostLayout;

/* Skips a title and a header. A row that names a line is data, however broken its cost. */
static CostLayout find_layout(const Cells *cells, const Labels *labels) {
    CostLayout layout = {0, 0, 1};
    for (size_t row = 0; row < cells->row_count; row++) {
        size_t cost = list_find_column(cells, row, COST_HEADINGS);
        if (cells->rows[row].filled > 1 && cost != NO_COLUMN) {
            layout.cost = cost;
            if (!cells_find_heading(cells, row, NAME_HEADINGS, &layout.name) &&
                !cells_find_heading(cells, row, "device|bus", &layout.name))
                layout.name = layout.cost == 0;
            layout.first_row = row + 1;
            break;
        }
        const char *first = cell_at(cells, row, 0);
        if (cell_is_number(first) || cell_is_number(cell_at(cells, row, 1)) ||
            labels_find(labels, first) != NONE)
            break;
        layout.first_row = row + 1;
    }
    return layout;
}

static Status find_line(Context *ctx, const Pattern *p, Axis axis, const char *cell,
                        int32_t *line) {
    char trimmed[TRIMMED_SIZE];
    if (cell_is_number(cell))
        TRY(grid_refuse_number(ctx, p, cell));
    bool as_written = select_label(p, axis, cell) != NONE;
    return select_one(ctx, p, axis, as_written ? cell : trim_cell(cell, trimmed), line);
}

bool cells_are_costs(const Cells *cells) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++)
        if (cells->rows[row].filled > 1 && list_find_column(cells, row, COST_HEADINGS) != NO_COLUMN)
            return cells->rows[row].filled <= 3;
    return false;
}

typedef enum { UNPRICED, BY_WILDCARD, BY_NAME } Pricing;

typedef struct {
    const Pattern *pattern;
    Axis axis;
    bool takes_devices;
    double *costs;
    Pricing *pricing; /* by line */
} Prices;

/* A name overrides a wildcard wherever it stands, and a wildcard the ones before it. */
static Status set_price(Context *ctx, const Cells *cells, const char *name, const char *cost,
                        Prices *to) {
    AUTO(positions_free) Positions lines = {0};
    bool is_name =
        select_label(to->pattern, to->axis, name) != NONE ||
        !(is_wildcard(name) || (to->takes_devices && select_names_device(to->pattern, name)));
    int32_t line = 0;
    if (*name == '\0')
        return FAIL(ctx, "this line has no name to give its cost to");
    if (is_name)
        TRY(find_line(ctx, to->pattern, to->axis, name, &line));
    TRY(is_name ? positions_add(ctx, &lines, line)
                : select_item(ctx, to->pattern, to->axis, name, &lines));
    for (int32_t i = 0; i < lines.count; i++) {
        line = lines.at[i];
        if (to->pricing[line] == BY_NAME && is_name)
            return FAIL(ctx, "'%s' is listed twice", name);
        if (to->pricing[line] == BY_NAME)
            continue;
        if (cell_has_no_cost(cost))
            continue;
        TRY(cell_cost(ctx, cells, cost, &to->costs[line]));
        to->pricing[line] = is_name ? BY_NAME : BY_WILDCARD;
    }
    return SPC_OK;
}

/* A spreadsheet's sum often stands under the costs with no word beside it. */
static bool is_bare_sum(const Cells *cells, size_t last, CostLayout layout) {
    double sum = 0, cost = 0;
    if (last + 1 < cells->row_count || *cell_at(cells, last, layout.name) != '\0')
        return false;
    for (size_t row = layout.first_row; row < last; row++)
        sum += cell_number(cells, cell_at(cells, row, layout.cost), &cost) ? cost : 0;
    return cell_number(cells, cell_at(cells, last, layout.cost), &cost) &&
           fabs(cost - sum) <= 1e-9 * sum;
}

Status costs_parse(Context *ctx, Input *input, const char *sheet, const Pattern *p, Axis axis,
                   double *costs) {
    AUTO(cells_free) Cells cells = {0};
    TRY(table_file_cells(ctx, input, (SheetChoice){sheet, cells_are_costs}, &cells));
    CostLayout layout = find_layout(&cells, p->labels[axis]);
    TRY(cells_require_values(ctx, &cells, layout.name));
    TRY(cells_require_values(ctx, &cells, layout.cost));
    list_remove_extras(ctx, &cells, layout.first_row, layout.name, p->labels[axis]);
    if (layout.first_row == cells.row_count)
        return FAIL_AT_LINE(ctx, cells.input, 1,
                            "no costs here; each line needs a label and its cost");
    TRY(cells_settle_costs(ctx, &cells, layout.first_row, layout.cost, 0));
    AUTO_FREE Pricing *pricing = mem_zeroed((size_t)pattern_count(p, axis), sizeof *pricing);
    if (!pricing)
        return OUT_OF_MEMORY(ctx);
    Prices prices = {p, axis, axis == ROWS, .pricing = pricing};
    prices.costs = costs;
    size_t width = MAX(cells.rows[layout.first_row > 0 ? layout.first_row - 1 : 0].filled, 2);
    for (size_t row = layout.first_row; row < cells.row_count; row++) {
        if (cells.rows[row].filled > (layout.first_row > 0 ? width : 2))
            return FAIL_IN_ROW(ctx, &cells, row, "too many cells; is there a decimal comma?");
        if (is_bare_sum(&cells, row, layout))
            continue;
        Status status = set_price(ctx, &cells, cell_at(&cells, row, layout.name),
                                  cell_at(&cells, row, layout.cost), &prices);
        TRY(cells_blame(ctx, status, &cells, row));
    }
    int64_t unlisted = 0;
    for (int32_t line = 0; line < pattern_count(p, axis); line++)
        unlisted += pricing[line] == UNPRICED;
    if (unlisted > 0)
        context_note(ctx, "%s leaves out %lld choice%s, which keep%s the default cost", input->name,
                     (long long)unlisted, plural(unlisted), unlisted == 1 ? "s" : "");
    return SPC_OK;
}
