#include "dispatch/supplied.h"

#include <string.h>

#include "core/text_buffer.h"
#include "result/flatten.h"

typedef struct {
    FILE *file;
    Flattener flattener;
} CellWriter;

static void cell_writer_free(CellWriter *w) {
    flattener_free(&w->flattener);
}

/* Every cell is quoted, so that no character in a name is taken for a delimiter. */
static void write_cell(CellWriter *w, Value value, char after) {
    putc('"', w->file);
    for (const char *at = flatten(&w->flattener, value); *at; at++)
        fputs(*at == '"' ? "\"\"" : (char[]){*at, '\0'}, w->file);
    fprintf(w->file, "\"%c", after);
}

static void write_rows(CellWriter *w, const List *rows) {
    for (int64_t i = 0; i < rows->count; i++) {
        Item item;
        Value row = list_get(rows, i, &item);
        int64_t count = row.kind == IS_LIST ? row.list->count : 0;
        for (int64_t k = 0; k < count; k++)
            write_cell(w, list_get(row.list, k, &(Item){0}), k + 1 < count ? ',' : '\n');
        if (row.kind != IS_LIST)
            write_cell(w, row, '\n');
    }
}

static void write_records(CellWriter *w, const Record *table) {
    for (int64_t row = -1; row < table_length(table); row++)
        for (const RecordField *column = table->first; column; column = column->next) {
            Item item;
            Value cell =
                row < 0 ? STATIC_TEXT(column->key) : list_get(column->value.list, row, &item);
            write_cell(w, cell, column->next ? ',' : '\n');
        }
}

static void write_states(CellWriter *w, const char *sensor, Value states) {
    for (int64_t i = 0; states.kind == IS_LIST && i < states.list->count; i++) {
        write_cell(w, STATIC_TEXT(sensor), ',');
        write_cell(w, list_get(states.list, i, &(Item){0}), '\n');
    }
    const RecordField *entry = states.kind == IS_RECORD ? states.record->first : NULL;
    for (; entry; entry = entry->next) {
        write_cell(w, STATIC_TEXT(sensor), ',');
        write_cell(w, STATIC_TEXT(entry->key), ',');
        write_cell(w, entry->value, '\n');
    }
}

static bool holds_states(Value value) {
    return value.kind == IS_LIST || value.kind == IS_RECORD;
}

static Status write_by_name(Context *ctx, CellWriter *w, const Parameter *option,
                            const Record *record) {
    Value first = record->first->value;
    if (holds_states(first))
        fputs(first.kind == IS_LIST ? "sensor,state\n" : "sensor,state,value\n", w->file);
    else
        fprintf(w->file, "label,%s\n", option->table_heading);
    for (const RecordField *field = record->first; field; field = field->next) {
        if ((holds_states(first) || holds_states(field->value)) && field->value.kind != first.kind)
            return FAIL(ctx, "in the table for %s, '%s' and '%s' hold different kinds of thing",
                        option->name, record->first->key, field->key);
        if (holds_states(first)) {
            write_states(w, field->key, field->value);
        } else {
            write_cell(w, STATIC_TEXT(field->key), ',');
            write_cell(w, field->value, '\n');
        }
    }
    return SPC_OK;
}

static Status write_table(Context *ctx, FILE *file, const Parameter *option, Value table) {
    AUTO(cell_writer_free) CellWriter w = {file, {.exact = true, .null = "", .between = " "}};
    if (table.kind == IS_RECORD && table.record->first)
        return write_by_name(ctx, &w, option, table.record);
    if (table.kind == IS_TABLE)
        write_records(&w, table.record);
    else if (table.kind == IS_LIST && table.list->count > 0)
        write_rows(&w, table.list);
    else
        return FAIL(ctx, "the table for %s is empty", option->name);
    return SPC_OK;
}

Status call_supply(Call *call, const Parameter *option, Value table) {
    char name[USAGE_SIZE];
    AUTO(text_buffer_free) TextBuffer csv = {0};
    TRY(text_buffer_open(call->ctx, &csv));
    TRY(write_table(call->ctx, csv.file, option, table));
    TRY(text_buffer_close(call->ctx, &csv));
    snprintf(name, sizeof name, "(the table for %s)", option->name + strspn(option->name, "-"));
    TRY(call_set(call, option, name));
    SuppliedFile *file = ARENA_ARRAY(&call->result.memory, SuppliedFile, 1);
    const char *text = arena_text(&call->result.memory, csv.text);
    if (call->result.memory.failed)
        return OUT_OF_MEMORY(call->ctx);
    *file = (SuppliedFile){arg_text(call, option->name), text, call->supplied};
    call->supplied = file;
    return SPC_OK;
}
