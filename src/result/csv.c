#include "result/csv.h"

#include <string.h>

#include "core/text.h"
#include "io/table/csv_cell.h"
#include "result/flatten.h"

/* This goes to standard output, which may be a terminal. */
static void write_visible_text(const char *text, FILE *file) {
    AUTO_FREE char *visible = mem_alloc(strlen(text) + 1, 4);
    if (!visible)
        return;
    char *end = visible;
    *end = '\0';
    for (Glyph glyph; *text; end = stpcpy(end, glyph.bytes))
        text = text_next_glyph(text, &glyph);
    csv_put_text(file, visible);
}

static void write_cell(Flattener *flattener, Value value, bool first, FILE *file) {
    if (!first)
        putc(',', file);
    if (value.kind == IS_INTEGER || value.kind == IS_REAL)
        fputs(flatten(flattener, value), file);
    else
        write_visible_text(flatten(flattener, value), file);
}

/* What a table's rows would not say for themselves: what they hold for. */
static bool qualifies_rows(const RecordField *field, const Record *table) {
    if (strcmp(field->key, "by") == 0 && !has(table, "by"))
        return field->value.kind == IS_TEXT && strcmp(field->value.text, "sensor") != 0;
    return choice_index("model|status|tolerance|fragile|upper_bound_only|partial", field->key) >=
               0 &&
           !has(table, field->key);
}

/* Row -1 is the header. */
static void write_row(Flattener *f, const Record *record, const Record *table, int64_t row,
                      FILE *file) {
    bool first = true;
    Item item;
    for (const RecordField *column = table ? table->first : NULL; column; column = column->next) {
        const List *cells = column->value.list;
        Value cell = row < 0              ? STATIC_TEXT(column->key)
                     : row < cells->count ? list_get(cells, row, &item)
                                          : NULL_VALUE;
        write_cell(f, cell, first, file);
        first = false;
    }
    for (const RecordField *field = record->first; field; field = field->next)
        if (!table || qualifies_rows(field, table)) {
            write_cell(f, row < 0 ? STATIC_TEXT(field->key) : field->value, first, file);
            first = false;
        }
    putc('\n', file);
}

void render_csv(Context *ctx, const Record *record, FILE *file) {
    AUTO(flattener_free) Flattener flattener = {.exact = true, .null = "", .between = ";"};
    const Record *table = NULL;
    for (const RecordField *field = record->first; field && !table; field = field->next)
        if (field->value.kind == IS_TABLE)
            table = field->value.record;
    /* An empty plan must not read as "nothing to add" when it means "no plan", or is in doubt. */
    bool needs_a_row = !table ||
                       (has(record, "status") && get(record, "status").kind == IS_TEXT &&
                        strcmp(get_text(record, "status"), "proved") != 0) ||
                       has(record, "fragile") || has(record, "upper_bound_only");
    int64_t rows = MAX(table ? table_length(table) : 0, needs_a_row);
    for (int64_t row = -1; row < rows && !context_cancelled(ctx); row++)
        write_row(&flattener, record, table, row, file);
}
