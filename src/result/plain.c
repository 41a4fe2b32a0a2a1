#include "result/plain.h"

#include <string.h>

#include "core/text.h"
#include "result/flatten.h"

typedef struct {
    const RecordField *field;
    int width;
    bool numeric;
} PrintedColumn;

static bool is_listed(const char *const *names, const char *name) {
    for (; names && *names; names++)
        if (strcmp(*names, name) == 0)
            return true;
    return !names;
}

static PrintedColumn measure(Flattener *flattener, const RecordField *field) {
    PrintedColumn column = {field, text_width(field->key), true};
    for (int64_t row = 0; row < field->value.list->count; row++) {
        Item item;
        Value cell = list_get(field->value.list, row, &item);
        int width = text_width(flatten(flattener, cell));
        column.width = MAX(column.width, width);
        column.numeric &= cell.kind == IS_NULL || cell.kind == IS_INTEGER || cell.kind == IS_REAL;
    }
    return column;
}

/* Row -1 is the header. */
static void print_row(Printer *out, Flattener *f, const PrintedColumn *columns, int count,
                      int64_t row) {
    for (int i = 0, start = 2; i < count; start += columns[i++].width + 2) {
        Item item;
        const RecordField *field = columns[i].field;
        const char *text =
            row < 0 ? field->key : flatten(f, list_get(field->value.list, row, &item));
        if (*text == '\0')
            continue;
        print_padding(out, start + (columns[i].numeric ? columns[i].width - text_width(text) : 0));
        print_text(out, text);
    }
}

void print_table(Printer *out, const Record *table, const char *const *names) {
    AUTO(flattener_free) Flattener flattener = {.null = "-", .between = ", "};
    AUTO_FREE PrintedColumn *columns = NULL;
    size_t capacity = 0;
    int count = 0;
    for (const RecordField *field = table->first; field; field = field->next)
        if (is_listed(names, field->key) && RESERVE(columns, capacity, count + 1))
            columns[count++] = measure(&flattener, field);
    print_style(out, STRONG);
    print_row(out, &flattener, columns, count, -1);
    print_style(out, PLAIN);
    print_newline(out);
    for (int64_t row = 0; row < table_length(table) && !context_cancelled(out->ctx); row++) {
        print_row(out, &flattener, columns, count, row);
        print_newline(out);
    }
}

void print_record(Printer *out, const Record *record) {
    AUTO(flattener_free) Flattener flattener = {.null = "-", .between = ", "};
    for (const RecordField *field = record->first; field; field = field->next) {
        if (strcmp(field->key, "command") == 0 || strcmp(field->key, "seconds") == 0)
            continue;
        if (field->value.kind == IS_TABLE) {
            print_table(out, field->value.record, NULL);
            continue;
        }
        print(out, "%s: ", field->key);
        if (field->value.kind == IS_LIST)
            print_list(out, 2, field->value.list);
        else
            print_line(out, "%s", flatten(&flattener, field->value));
    }
}

void print_value(Printer *out, Value value) {
    AUTO(flattener_free) Flattener flattener = {.exact = true, .null = "nil", .between = ", "};
    if (value.kind == IS_RECORD)
        print_record(out, value.record);
    else if (value.kind == IS_TABLE)
        print_table(out, value.record, NULL);
    else
        print_line(out, value.kind == IS_LIST ? "{%s}" : "%s", flatten(&flattener, value));
}
