#include "io/matrix/tables/sensor_columns.h"

#include <string.h>

#include "io/table/column_moves.h"
#include "io/table/list_rows.h"
#include "io/table/sigma_cells.h"
#include "io/table/units_row.h"

static const char SPECIFICATIONS[] =
    "range|rangemin|rangemax|minrange|maxrange|span|accuracy|lrv|urv|date|installed|calibrated|"
    "year|serial|timestamp|cost|price|status";

const char *device_in_cell(const char *cell, char buffer[TRIMMED_SIZE]) {
    if (strlen(cell) >= TRIMMED_SIZE - 8)
        return cell;
    return cell_is_na(cell) || cell_is_error(cell) || strcmp(trim_cell(cell, buffer), "-") == 0
               ? ""
               : buffer;
}

Status protection_in_cell(Context *ctx, const char *cell, bool *is_protected) {
    CellAnswer answer = cell_answer(cell);
    *is_protected = answer == ANSWER_YES;
    return answer == UNCLEAR_ANSWER ? FAIL(ctx, "'protected' must be yes or no, not '%s'", cell)
                                    : SPC_OK;
}

static void warn_of_sigma_state(Context *ctx, const Cells *cells, const char *heading) {
    context_warn(ctx,
                 "%s: the column '%s' is taken as a state; if it has the sensors' noise, say "
                 "--sigmas '%s'",
                 cells->input->name, heading, heading);
}

static void report_state(Context *ctx, const Cells *cells, const Column *c, const char *heading) {
    if (c->of[NUMBER_CELL] > 0 && heading_means(heading, SIGMA_HEADINGS))
        warn_of_sigma_state(ctx, cells, heading);
    if (c->of[NUMBER_CELL] > 0 &&
        (heading_is_device(heading) || heading_means(heading, SPECIFICATIONS)))
        context_warn(ctx,
                     "%s: the column '%s' holds only numbers, so it is taken as a state; if it is "
                     "none, answers may be too safe: say --ignore '%s'",
                     cells->input->name, heading, heading);
}

static const char *role_phrase(ColumnRole role) {
    switch (role) {
    case DEVICE_COLUMN: return "gives the devices";
    case PROTECTED_COLUMN: return "says which sensors are protected";
    case PROSE_COLUMN: return "holds no entries, and is left out";
    default: return "numbers the rows, and is left out";
    }
}

static void report_roles(Context *ctx, const Cells *cells, const ColumnRoles *r) {
    for (size_t i = 0; i < r->width; i++) {
        char place[COLUMN_NAME_SIZE];
        const char *file = cells->input->name, *heading = header_cell(cells, r->header, i);
        const char *name = *heading ? heading : cells_column_name(cells, i, place);
        ColumnRole role = r->at[i].role;
        if (role != STATE_COLUMN && role != LABEL_COLUMN)
            context_set_aside(ctx, "columns");
        if (role == STATE_COLUMN)
            report_state(ctx, cells, &r->at[i], heading);
        else if (role == WORDS_COLUMN)
            context_warn(ctx,
                         "%s: the column '%s' holds words, and is left out; if it is a state, "
                         "answers are too safe: mark its entries with x",
                         file, name);
        else if (role != LABEL_COLUMN)
            context_note(ctx, "%s: the column '%s' %s", file, name, role_phrase(role));
    }
}

/* People head their own tables as `save` does, and those get no roles. */
static void report_saved_sigmas(Context *ctx, const Cells *cells) {
    Header header = {true, 0};
    size_t column =
        cells_look_saved(cells) ? header_find(cells, header, SIGMA_HEADINGS) : NO_COLUMN;
    if (column != NO_COLUMN)
        warn_of_sigma_state(ctx, cells, header_cell(cells, header, column));
}

/* `save` writes a state of that name just so. */
static void report_saved_protection(Context *ctx, const Cells *cells) {
    size_t column;
    if (cells->row_count > 0 && cells_find_heading(cells, 0, "protected|secure", &column) &&
        cells_look_saved(cells))
        context_warn(
            ctx,
            "%s: the column '%s' is taken as a state, since the table looks as save writes one; if "
            "it says which sensors are protected, head the first column 'tag'",
            cells->input->name, cell_at(cells, 0, column));
}

static size_t text_of(const Cells *cells, size_t row, size_t column) {
    return column < cells->rows[row].filled ? cells->offsets[cells->rows[row].first + column]
                                            : SIZE_MAX;
}

static Status keep_facts(Context *ctx, const Cells *cells, const ColumnRoles *r, SensorColumns *s) {
    if (r->device == NO_COLUMN && r->protection == NO_COLUMN)
        return SPC_OK;
    s->facts = mem_alloc(cells->row_count, sizeof *s->facts);
    if (!s->facts)
        return OUT_OF_MEMORY(ctx);
    for (size_t row = r->header.row + 1; row < cells->row_count; row++)
        s->facts[s->fact_count++] =
            (FactCells){cells->rows[row].line, text_of(cells, row, r->device),
                        text_of(cells, row, r->protection)};
    return SPC_OK;
}

static bool is_margin(const Cells *cells, const ColumnRoles *r, size_t column) {
    const Column *c = &r->at[column];
    size_t filled = c->letters;
    for (CellKind kind = NUMBER_CELL; kind < CELL_KINDS; kind++)
        filled += c->of[kind];
    return filled == 0 && c->role == STATE_COLUMN && *header_cell(cells, r->header, column) == '\0';
}

static bool needs_reducing(const Cells *cells, const ColumnRoles *r) {
    bool is_needed = false, has_state = false;
    for (size_t i = 0; i < r->width; i++) {
        ColumnRole role = r->at[i].role;
        is_needed |= role > LABEL_COLUMN || (role == LABEL_COLUMN && has_state) ||
                     (role == STATE_COLUMN && r->at[i].letters > 0);
        has_state |= role == STATE_COLUMN && !is_margin(cells, r, i);
    }
    return is_needed && has_state;
}

/* Between blanks, a short row does not say which of its cells is missing. */
static Status check_shapes(Context *ctx, const Cells *cells, const ColumnRoles *r) {
    size_t width = cells->rows[r->header.row].count + r->header.shift;
    for (size_t row = r->header.row + 1; row < cells->row_count; row++)
        if (cells->rows[row].filled > width ||
            (cells->delimiter == ' ' && cells->rows[row].count < width))
            return FAIL_IN_ROW(ctx, cells, row, "this row has %zu cells, where the table has %zu",
                               cells->rows[row].filled, width);
    return SPC_OK;
}

static Status reduce(Context *ctx, Cells *cells, const ColumnRoles *r) {
    AUTO_FREE size_t *target = mem_alloc(r->width, sizeof *target);
    if (!target)
        return OUT_OF_MEMORY(ctx);
    size_t next = r->label != NO_COLUMN ? 1 : 0;
    for (size_t i = 0; i < r->width; i++) {
        target[i] = i == r->label ? 0 : NO_COLUMN;
        if (r->at[i].role == STATE_COLUMN && !is_margin(cells, r, i))
            target[i] = next++;
    }
    TRY(cells_move_columns(ctx, cells, (ColumnMoves){target, r->width, r->header.row, r->header}));
    cells->title_rows = r->header.row;
    cells->row_count -= r->header.row;
    memmove(cells->rows, cells->rows + r->header.row, cells->row_count * sizeof *cells->rows);
    return SPC_OK;
}

static Status letters_to_marks(Context *ctx, Cells *cells, size_t first_row, size_t first_column) {
    size_t yes, no;
    TRY(cells_add_text(ctx, cells, "yes", 3, &yes));
    TRY(cells_add_text(ctx, cells, "no", 2, &no));
    for (size_t row = first_row; row < cells->row_count; row++)
        for (size_t i = first_column; i < cells->rows[row].filled; i++)
            if (cell_is_y_or_n(cell_at(cells, row, i)))
                cells->offsets[cells->rows[row].first + i] =
                    strchr("Yy", *cell_at(cells, row, i)) ? yes : no;
    return SPC_OK;
}

/* Without a header, Y and N are marks only in a table that has nothing else, after any labels. */
static Status read_bare_letters(Context *ctx, Cells *cells) {
    bool has_labels = false;
    for (size_t row = 0; row < cells->row_count; row++)
        for (size_t i = 0; i < cells->rows[row].filled; i++) {
            const char *cell = cell_at(cells, row, i);
            if (*cell == '\0' || cell_is_y_or_n(cell))
                continue;
            if (i > 0 || heading_is_corner(cell))
                return SPC_OK;
            has_labels = true;
        }
    return letters_to_marks(ctx, cells, 0, has_labels);
}

Status sensor_columns_reduce(Context *ctx, Cells *cells, const ReadOptions *options,
                             SensorColumns *s) {
    AUTO(column_roles_free) ColumnRoles r = {0};
    if (options->header != YES)
        TRY(read_bare_letters(ctx, cells));
    TRY(column_roles_find(ctx, cells, options, &r));
    report_saved_protection(ctx, cells);
    report_saved_sigmas(ctx, cells);
    s->is_reduced = needs_reducing(cells, &r);
    for (size_t i = 0; !s->is_reduced && i < r.width; i++)
        if (r.at[i].role == STATE_COLUMN)
            report_state(ctx, cells, &r.at[i], header_cell(cells, r.header, i));
    if (!s->is_reduced)
        return SPC_OK;
    s->has_labels = r.label != NO_COLUMN;
    if (s->has_labels)
        cells_column_name(cells, r.label, s->label_column);
    TRY(check_shapes(ctx, cells, &r));
    report_roles(ctx, cells, &r);
    list_warn_of_errors(ctx, cells, r.header.row + 1, r.device, NO_DEVICE_THERE);
    TRY(keep_facts(ctx, cells, &r, s));
    TRY(reduce(ctx, cells, &r));
    TRY(letters_to_marks(ctx, cells, 1, s->has_labels));
    units_rows_remove(cells);
    return SPC_OK;
}

static Status apply_facts(Context *ctx, const Cells *cells, const FactCells *at, int32_t row,
                          Triplets *t) {
    char buffer[TRIMMED_SIZE];
    SensorFacts facts = PLAIN_SENSOR;
    if (at->protection != SIZE_MAX)
        TRY(protection_in_cell(ctx, cells->text + at->protection, &facts.is_protected));
    if (at->device != SIZE_MAX)
        facts.device = device_in_cell(cells->text + at->device, buffer);
    return fact_table_set(ctx, &t->facts, row, facts);
}

Status sensor_columns_apply(Context *ctx, const Cells *cells, size_t first_row,
                            const SensorColumns *s, Triplets *t) {
    for (size_t k = 0, row = first_row; k < s->fact_count && row < cells->row_count; k++) {
        if (s->facts[k].line != cells->rows[row].line)
            continue;
        TRY(cells_blame(ctx, apply_facts(ctx, cells, &s->facts[k], (int32_t)(row - first_row), t),
                        cells, row));
        row++;
    }
    return SPC_OK;
}

void sensor_columns_free(SensorColumns *s) {
    free(s->facts);
}
