#include "io/table/xlsx/sheet.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/table/xlsx/placed.h"
#include "io/table/xlsx/xml.h"

enum { MOST_ROWS = 1 << 20 };
enum { SHOWN_SIZE = DATE_SIZE + NUMBER_SIZE };
typedef enum { NUMBER, SHARED, BOOLEAN, ERROR, FORMULA_TEXT, INLINE, ISO_DATE } CellType;
static const char CELL_TYPES[] = "n|s|b|e|str|inlineStr|d";

typedef struct {
    const Book *book;
    Cells *cells;
    SheetRemarks *remarks;
    PlacedCells placed;
    PlacedCell cell; /* the one that is open, or else the last */
    bool in_cell, has_formula, has_value;
    int type;
    int64_t style;
    Texts content; /* of the open cell alone */
} SheetReader;

static void sheet_reader_free(SheetReader *r) {
    placed_free(&r->placed);
    texts_free(&r->content);
}

/* Reads a reference such as AB12, and returns where it ends, or NULL. */
static const char *scan_reference(const char *at, PlacedCell *cell) {
    int32_t column = 0, row = 0;
    for (; *at >= 'A' && *at <= 'Z' && column <= MOST_SHEET_COLUMNS; at++)
        column = 26 * column + (*at - 'A' + 1);
    for (; is_digit(*at) && row <= MOST_ROWS; at++)
        row = 10 * row + (*at - '0');
    *cell = (PlacedCell){row - 1, column - 1};
    return column >= 1 && column <= MOST_SHEET_COLUMNS && row >= 1 && row <= MOST_ROWS ? at : NULL;
}

static Status open_row(SheetReader *r, const char **attributes) {
    const char *given = xml_attribute(attributes, "r");
    int64_t number = r->cell.row + 2;
    if ((*given && !parse_integer(given, &number)) || number < 1 || number > MOST_ROWS)
        return FAIL(r->book->ctx, "a sheet has no row '%.40s'", given);
    r->cell = (PlacedCell){(int32_t)number - 1, NONE};
    r->in_cell = false;
    return SPC_OK;
}

/* A cell without a reference follows the last. */
static Status open_cell(SheetReader *r, const char **attributes) {
    const char *given = xml_attribute(attributes, "r"), *type = xml_attribute(attributes, "t");
    r->cell.column++;
    const char *end = *given ? scan_reference(given, &r->cell) : given;
    if (!end || *end || r->cell.row < 0 || r->cell.column >= MOST_SHEET_COLUMNS)
        return FAIL(r->book->ctx, "a sheet has no cell '%.40s'", given);
    r->type = *type ? choice_index(CELL_TYPES, type) : NUMBER;
    if (!parse_integer(xml_attribute(attributes, "s"), &r->style))
        r->style = 0;
    r->in_cell = true;
    r->has_formula = r->has_value = false;
    r->content.size = r->content.count = 0;
    return SPC_OK;
}

static Status add_merged(SheetReader *r, const char *reference) {
    PlacedCells *p = &r->placed;
    MergedRange range;
    const char *colon = scan_reference(reference, &range.first);
    if (!colon || *colon != ':' || !scan_reference(colon + 1, &range.last) ||
        range.last.row < range.first.row || range.last.column < range.first.column)
        return SPC_OK;
    if (!RESERVE(p->merged, p->merged_capacity, p->merged_count + 1))
        return OUT_OF_MEMORY(r->book->ctx);
    p->merged[p->merged_count++] = range;
    return SPC_OK;
}

static Status open_element(void *reader, const char *name, const char **attributes) {
    SheetReader *r = reader;
    if (strcmp(name, "c") == 0)
        return open_cell(r, attributes);
    if (r->in_cell) {
        r->has_formula |= strcmp(name, "f") == 0;
        if (r->type == INLINE && strcmp(name, "is") == 0)
            r->content.size = 0; /* a value before it only repeats it */
        texts_open(&r->content, name);
        return SPC_OK;
    }
    bool is_row = strcmp(name, "row") == 0;
    if (is_row || strcmp(name, "col") == 0)
        r->remarks->hidden_lines += xml_flag(attributes, "hidden");
    if (strcmp(name, "mergeCell") == 0)
        return add_merged(r, xml_attribute(attributes, "ref"));
    return is_row ? open_row(r, attributes) : SPC_OK;
}

/* Turns what the cell stores into what it shows. */
static Status interpret(const SheetReader *r, const char **text, char date[SHOWN_SIZE]) {
    Context *ctx = r->book->ctx;
    int64_t index;
    double number;
    switch (r->type) {
    case NUMBER:
        if (!parse_real(*text, &number))
            return FAIL(ctx, "'%.40s' is stored as a number, but is none", *text);
        if (date_format(&r->book->dates, r->style, number, date))
            *text = date;
        else if (strlen(*text) > DBL_DIG &&
                 strchr(*text, '.')) /* 1.1 is stored as 1.1000000000000001 */
            *text = format_real(number, date);
        return SPC_OK;
    case SHARED:
        if (!parse_integer(*text, &index) || index < 0 || (size_t)index >= r->book->shared.count)
            return FAIL(ctx, "the workbook has no shared string '%.40s'", *text);
        *text = texts_get(&r->book->shared, (size_t)index);
        return SPC_OK;
    case BOOLEAN:
        if (choice_index("0|false|1|true", *text) < 0)
            return FAIL(ctx, "'%.40s' is stored as true or false, but is neither", *text);
        *text = choice_index("0|false", *text) >= 0 ? "FALSE" : "TRUE";
        return SPC_OK;
    case NONE: return FAIL(ctx, "its type is unknown");
    default: return SPC_OK;
    }
}

static Status store_cell(SheetReader *r, const char *text) {
    char date[SHOWN_SIZE];
    TRY(interpret(r, &text, date));
    size_t length = strlen(text), blanks = strspn(text, " \t\n");
    TRY(xlsx_spend(r->book, length + 1));
    while (length > blanks && strchr(" \t\n", text[length - 1]))
        length--;
    if (length == blanks)
        return SPC_OK;
    TRY(cells_add_text(r->book->ctx, r->cells, text + blanks, length - blanks, &r->cell.text));
    if (r->type == NUMBER && style_shows(&r->book->dates, r->style) == SHOWS_PERCENT)
        TRY(positions_add(r->book->ctx, &r->cells->percents, (int32_t)r->cell.text));
    return placed_add(r->book, &r->placed, r->cell);
}

/* Keeps the first cell of which the remark is made. */
static void remark_on_cell(PlacedCell cell, char remark[CELL_NAME_SIZE]) {
    char letters[COLUMN_NAME_SIZE];
    if (*remark == '\0')
        snprintf(remark, CELL_NAME_SIZE, "%s%d", column_letters((size_t)cell.column, letters),
                 cell.row + 1);
}

/* A program that cannot work out formulas stores nothing, or stores 0 and asks for a new
 * calculation. */
static Status check_formula(const SheetReader *r, const char *value) {
    Cells *c = r->cells;
    size_t column = (size_t)r->cell.column;
    if (r->book->awaits_calculation && strcmp(value, "0") == 0)
        remark_on_cell(r->cell, r->remarks->doubtful_zero);
    if (*value != '\0' || (r->has_value && r->type == FORMULA_TEXT))
        return SPC_OK;
    if (!c->unworked)
        c->unworked = mem_zeroed(MOST_SHEET_COLUMNS, sizeof *c->unworked);
    if (!c->unworked)
        return OUT_OF_MEMORY(r->book->ctx);
    if (c->unworked[column] == 0)
        c->unworked[column] = r->cell.row + 1;
    return SPC_OK;
}

static Status close_cell(SheetReader *r) {
    char letters[COLUMN_NAME_SIZE];
    r->in_cell = false;
    TRY(texts_end(&r->content));
    const char *text = texts_get(&r->content, 0);
    if (r->has_formula)
        TRY(check_formula(r, text));
    if (*text == '\0')
        return SPC_OK;
    return context_prefix(r->book->ctx, store_cell(r, text), "cell %s%d",
                          column_letters((size_t)r->cell.column, letters), r->cell.row + 1);
}

static Status close_element(void *reader, const char *name, const char *text) {
    SheetReader *r = reader;
    if (!r->in_cell)
        return SPC_OK;
    if (strcmp(name, "c") == 0)
        return close_cell(r);
    if (strcmp(name, "v") == 0) {
        r->has_value = true;
        return texts_append(&r->content, text);
    }
    bool repeats_value = r->has_value && r->type != INLINE;
    return repeats_value ? SPC_OK : texts_close(&r->content, name, text);
}

static Status begin_cells(Context *ctx, const char *file, const char *sheet, Cells *cells) {
    char name[MESSAGE_SIZE / 2];
    size_t empty;
    snprintf(name, sizeof name, "%s[%.200s]", file, sheet);
    *cells = (Cells){.delimiter = ',', .decimal = '.', .sheet = mem_zeroed(1, sizeof(Input))};
    if (!cells->sheet)
        return OUT_OF_MEMORY(ctx);
    cells->input = cells->sheet;
    TRY(input_from_memory(ctx, name, "", 0, cells->sheet));
    return cells_add_text(ctx, cells, "", 0, &empty);
}

static Status read_part(SheetReader *r, const Input *part) {
    if (!part)
        return FAIL(r->book->ctx, "the workbook is damaged: this sheet is missing");
    TRY(xlsx_spend(r->book, part->size / 8)); /* many sheets could name one part */
    TRY(xml_walk(r->book->ctx, part, (XmlVisitor){open_element, close_element, r}));
    TRY(placed_lay_out(r->book, &r->placed, r->cells));
    if (r->placed.has_covered)
        remark_on_cell(r->placed.first_covered, r->remarks->covered);
    return SPC_OK;
}

Status sheet_read(const Book *book, const char *file, const BookSheet *sheet, Cells *cells,
                  SheetRemarks *remarks) {
    AUTO(sheet_reader_free)
    SheetReader r = {book, cells, remarks, .cell = {NONE, NONE}, .content = {book->ctx}};
    *remarks = (SheetRemarks){0};
    TRY(begin_cells(book->ctx, file, sheet->name, cells));
    return sheet->is_chart ? SPC_OK
                           : input_blame(book->ctx, read_part(&r, sheet->part), cells->input, 0);
}
