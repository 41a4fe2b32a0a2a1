#include "io/table/sigmas.h"

#include <string.h>

#include "core/text.h"
#include "edit/selection.h"
#include "grid/edit.h"
#include "grid/lookalikes.h"
#include "io/table/cell_value.h"
#include "io/table/column_moves.h"
#include "io/table/list_rows.h"
#include "io/table/sigma_cells.h"
#include "io/table/units_row.h"
#include "io/table/workbook.h"

enum { MOST_TITLES = 20 };
static const char NAME_HEADINGS[] = "sensor|tag|label|meter|name|row|stream";

static Header find_heading(const Cells *cells, const char *names) {
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES); row++)
        if (cells->rows[row].filled > 1 &&
            header_find(cells, (Header){true, row}, names) != NO_COLUMN)
            return (Header){true, row};
    return (Header){0};
}

static bool cells_list_sigmas(const Cells *cells) {
    return find_heading(cells, SIGMA_HEADINGS "|" ACCURACY_HEADINGS).exists;
}

/* A later line overrides an earlier one, so a wildcard can come first. */
static Status read_line(Context *ctx, const SigmaColumns *c, size_t row, size_t name_column,
                        const Pattern *p, double *sigmas) {
    AUTO(positions_free) Positions rows = {0};
    char trimmed[TRIMMED_SIZE];
    const char *name = cell_at(c->cells, row, name_column);
    int32_t labelled = select_label(p, ROWS, name);
    double sigma;
    if (labelled == NONE && cell_is_number(name))
        TRY(grid_refuse_number(ctx, p, name));
    TRY(labelled != NONE ? positions_add(ctx, &rows, labelled)
                         : select_item(ctx, p, ROWS, trim_cell(name, trimmed), &rows));
    TRY(sigma_parse(ctx, c, row, &sigma));
    for (int32_t i = 0; sigma != NO_SIGMA && i < rows.count; i++)
        sigmas[rows.at[i]] = sigma;
    return SPC_OK;
}

Status sigma_file_apply(Context *ctx, const char *path, const Pattern *p, Pattern **out) {
    AUTO(input_free) Input input = {0};
    AUTO(cells_free) Cells cells = {0};
    AUTO_FREE double *sigmas = pattern_sigmas(p);
    if (!sigmas)
        return OUT_OF_MEMORY(ctx);
    TRY(input_read(ctx, path, &input));
    TRY(table_file_cells(ctx, &input, (SheetChoice){NULL, cells_list_sigmas}, &cells));
    Header header = find_heading(&cells, SIGMA_HEADINGS "|" ACCURACY_HEADINGS);
    SigmaColumns c = sigma_columns_find(ctx, &cells, header);
    size_t first = header.exists ? header.row + 1 : 0;
    size_t name = header.exists ? list_find_column(&cells, header.row, NAME_HEADINGS) : 0;
    c.sigma = header.exists ? c.sigma : 1;
    c.makes_laws = true;
    name = name != NO_COLUMN ? name : c.sigma == 0;
    TRY(cells_require_values(ctx, &cells, c.sigma));
    list_remove_extras(ctx, &cells, first, name, p->labels[ROWS]);
    if (first == cells.row_count)
        return FAIL_AT_LINE(ctx, cells.input, 1,
                            "no sigmas here; each line needs a sensor and its sigma");
    for (size_t row = first; row < cells.row_count; row++) {
        size_t width = header.exists ? cells.rows[header.row].filled : 2;
        if (cells.rows[row].filled > width || (!header.exists && cells.rows[row].filled < width))
            return FAIL_IN_ROW(ctx, &cells, row,
                               "expected a sensor and its sigma; is there a decimal comma?");
        TRY(cells_blame(ctx, read_line(ctx, &c, row, name, p, sigmas), &cells, row));
    }
    return rows_with_sigmas(ctx, p, sigmas, out);
}

Status sigma_column_take(Context *ctx, Cells *cells, const ReadOptions *options, Reading *reading) {
    const char *heading = options->sigma_column;
    size_t row = 0, column = NO_COLUMN;
    while (row < MIN(cells->row_count, (size_t)MOST_TITLES) &&
           !cells_find_heading(cells, row, heading, &column))
        row++;
    if (column == NO_COLUMN)
        return options->may_lack_sigma_column
                   ? SPC_OK
                   : FAIL_AT_LINE(ctx, cells->input, 0,
                                  "--sigmas: '%s' is no file, and no column of this table",
                                  heading);
    if (options->transpose)
        return FAIL(ctx, "with --transpose, --sigmas takes a file");
    Header header = header_at(cells, row);
    SigmaColumns c = sigma_columns_find(&(Context){0}, cells, header);
    c.sigma = column + header.shift;
    c.is_accuracy = heading_means(heading, ACCURACY_HEADINGS);
    c.is_in_percent = strchr(heading, '%') != NULL;
    c.makes_laws = !options->may_lack_sigma_column;
    TRY(cells_require_values(ctx, cells, c.sigma));
    reading->sigmas = mem_alloc(cells->row_count, sizeof *reading->sigmas);
    if (!reading->sigmas)
        return OUT_OF_MEMORY(ctx);
    for (row++; row < cells->row_count; row++) {
        LineSigma *next = &reading->sigmas[reading->sigma_count];
        next->line = cells->rows[row].line;
        if (row == header.row + 1 && row_is_headed_units(cells, row, 0))
            continue;
        TRY(cells_blame(ctx, sigma_parse(ctx, &c, row, &next->sigma), cells, row));
        reading->sigma_count += next->sigma != NO_SIGMA;
    }
    context_set_aside(ctx, "columns");
    return cells_ignore_columns(ctx, cells, heading);
}
