#include "io/table/cells.h"

#include <stdio.h>

#include <csv.h>

#include "core/memory.h"
#include "core/text.h"
#include "io/stream/scan.h"
#include "io/table/cell_value.h"
#include "io/table/dialect.h"

typedef struct {
    Cells *cells;
    CellRow row;
    bool in_row, failed, quotes_are_odd;
} CellSplitter;

static void end_cell(void *text, size_t length, void *state) {
    CellSplitter *s = state;
    Cells *c = s->cells;
    if (!RESERVE(c->text, c->text_capacity, c->text_size + length + 1) ||
        !RESERVE(c->offsets, c->cell_capacity, c->cell_count + 1)) {
        s->failed = true;
        return;
    }
    if (length > 0)
        memcpy(c->text + c->text_size, text, length);
    c->offsets[c->cell_count++] = c->text_size;
    c->text_size += length;
    c->text[c->text_size++] = '\0';
    s->row.count++;
    s->row.filled = length > 0 ? s->row.count : s->row.filled;
}

static void end_row(int terminator, void *state) {
    (void)terminator;
    CellSplitter *s = state;
    Cells *c = s->cells;
    s->in_row = false;
    if (s->row.filled == 0)
        return;
    if (RESERVE(c->rows, c->row_capacity, c->row_count + 1))
        c->rows[c->row_count++] = s->row;
    else
        s->failed = true;
}

static void feed(struct csv_parser *parser, CellSplitter *s, const char *text, size_t length) {
    s->failed |= csv_parse(parser, text, length, end_cell, end_row, s) != length;
}

/* Hands libcsv a line of blank-separated words as if it were tab-separated. */
static void feed_words(struct csv_parser *parser, CellSplitter *s, const char *at) {
    for (at = skip_blanks(at); !at_line_end(at);) {
        const char *end = at;
        for (bool quoted = false; !at_line_end(end) && (quoted || !is_blank(*end)); end++)
            quoted ^= *end == '"' && *at == '"';
        feed(parser, s, at, (size_t)(end - at));
        at = skip_blanks(end);
        feed(parser, s, "\t", !at_line_end(at));
    }
}

static Status split(Context *ctx, struct csv_parser *parser, const Dialect *dialect, Cells *cells) {
    CellSplitter s = {.cells = cells};
    int64_t line = input_line_at(cells->input, dialect->start);
    for (const char *at = dialect->start; *at && !s.failed; at = next_line(at), line++) {
        TRY(context_poll(ctx));
        if (!s.in_row && dialect_skips(dialect, at))
            continue;
        if (!s.in_row)
            s = (CellSplitter){
                cells,
                {.first = cells->cell_count, .line = line, .may_be_comment = reads_as_comment(at)},
                .in_row = true};
        if (cells->delimiter == ' ')
            feed_words(parser, &s, at);
        else
            feed(parser, &s, at, (size_t)(line_end(at) - at));
        feed(parser, &s, "\n", 1);
        for (const char *c = at; s.in_row && !at_line_end(c); c++)
            s.quotes_are_odd ^= *c == '"';
        /* libcsv takes "6" valve as the start of a cell, which would swallow the next rows. */
        if (s.in_row && !s.quotes_are_odd && !s.failed)
            return FAIL_AT_LINE(ctx, cells->input, line, "a cell goes on after its closing quote");
    }
    if (s.failed)
        return OUT_OF_MEMORY(ctx);
    return s.in_row ? FAIL_AT_LINE(ctx, cells->input, s.row.line, "a quote is not closed") : SPC_OK;
}

Status cells_read(Context *ctx, const Input *input, char delimiter, Cells *cells) {
    Dialect dialect = dialect_sniff(input->data, delimiter);
    *cells = (Cells){.input = input, .delimiter = dialect.delimiter, .decimal = '.'};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL);
    /* Its buffer grows by this much, not by a factor. */
    csv_set_blk_size(&parser, MIN(cells->input->size + 1, (size_t)1 << 20));
    csv_set_delim(&parser, (unsigned char)(cells->delimiter == ' ' ? '\t' : cells->delimiter));
    Status status = split(ctx, &parser, &dialect, cells);
    csv_free(&parser);
    return status;
}

void cells_free(Cells *cells) {
    free(cells->rows);
    free(cells->offsets);
    free(cells->text);
    free(cells->origins);
    free(cells->unworked);
    positions_free(&cells->percents);
    if (cells->sheet)
        input_free(cells->sheet);
    free(cells->sheet);
    *cells = (Cells){0};
}

static void count_skipped(Cells *cells, size_t row) {
    if (cells->skipped_rows == 0)
        cells->first_skipped_line = cells->rows[row].line;
    cells->skipped_rows++;
}

void cells_remove_skipped(Cells *cells) {
    size_t kept = 0;
    for (size_t row = 0; row < cells->row_count; row++)
        if (!cells->rows[row].is_skipped)
            cells->rows[kept++] = cells->rows[row];
        else
            count_skipped(cells, row);
    cells->row_count = kept;
}

Status cells_add_text(Context *ctx, Cells *cells, const char *text, size_t length, size_t *offset) {
    if (!RESERVE(cells->text, cells->text_capacity, cells->text_size + length + 1))
        return OUT_OF_MEMORY(ctx);
    *offset = cells->text_size;
    memcpy(cells->text + *offset, text, length);
    cells->text[*offset + length] = '\0';
    cells->text_size += length + 1;
    return SPC_OK;
}

const char *cell_at(const Cells *cells, size_t row, size_t column) {
    const CellRow *r = &cells->rows[row];
    return column < r->filled ? cells->text + cells->offsets[r->first + column] : "";
}

bool cells_find_heading(const Cells *cells, size_t row, const char *names, size_t *column) {
    for (size_t i = 0; i < cells->rows[row].filled; i++) {
        char heading[TRIMMED_SIZE];
        if (choice_index(names, trim_cell(cell_at(cells, row, i), heading)) >= 0) {
            *column = i;
            return true;
        }
    }
    return false;
}

const char *column_letters(size_t column, char name[COLUMN_NAME_SIZE]) {
    size_t length = 0;
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        length++;
    name[length] = '\0';
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / 26)
        name[--length] = (char)('A' + (rest - 1) % 26);
    return name;
}

const char *cells_column_name(const Cells *cells, size_t column, char name[COLUMN_NAME_SIZE]) {
    size_t origin = column < cells->origin_count ? cells->origins[column] : column;
    if (cells->sheet)
        return column_letters(cells->margin + origin, name);
    snprintf(name, COLUMN_NAME_SIZE, "%zu", origin + 1);
    return name;
}

size_t cells_width(const Cells *cells, size_t first_row) {
    size_t width = 0;
    for (size_t row = first_row; row < cells->row_count; row++)
        width = MAX(width, cells->rows[row].filled);
    return width;
}

const char *delimiter_name(char delimiter) {
    switch (delimiter) {
    case ',': return "commas";
    case ';': return "semicolons";
    case '\t': return "tabs";
    case '|': return "bars";
    default: return "spaces";
    }
}

Status cells_blame(Context *ctx, Status status, const Cells *cells, size_t row) {
    return input_blame(ctx, status, cells->input, cells->rows[row].line);
}

static Status require_sheet_column(Context *ctx, const Cells *cells, size_t column) {
    char letters[COLUMN_NAME_SIZE];
    if (!cells->unworked || column >= MOST_SHEET_COLUMNS || cells->unworked[column] == 0)
        return SPC_OK;
    return FAIL_AT_LINE(ctx, cells->input, 0,
                        "the formula in cell %s%d has no stored value; open the workbook in a "
                        "spreadsheet and save it again",
                        column_letters(column, letters), cells->unworked[column]);
}

Status cells_require_values(Context *ctx, const Cells *cells, size_t column) {
    size_t origin = column < cells->origin_count ? cells->origins[column] : column;
    return origin < MOST_SHEET_COLUMNS ? require_sheet_column(ctx, cells, cells->margin + origin)
                                       : SPC_OK;
}

Status cells_require_all_values(Context *ctx, const Cells *cells) {
    for (size_t column = 0; cells->unworked && column < MOST_SHEET_COLUMNS; column++)
        if (!cells->origins)
            TRY(require_sheet_column(ctx, cells, column));
        else if (column < cells->origin_count)
            TRY(cells_require_values(ctx, cells, column));
    return SPC_OK;
}

bool cell_shows_percent(const Cells *cells, const char *cell) {
    return *cell && positions_have(&cells->percents, (int32_t)(cell - cells->text));
}
