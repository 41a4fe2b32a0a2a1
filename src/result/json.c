/* Written as it goes and with no allocation, since a table may have millions of rows, and a text
 * may fill the memory. */
#include "result/json.h"

#include <math.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"

/* Gathers the many short pieces, since a call to stdio costs more than making one. */
typedef struct {
    FILE *file;
    size_t used;
    bool from_zero;
    char text[1 << 16];
} Writer;

static void flush(Writer *out) {
    fwrite(out->text, 1, out->used, out->file);
    out->used = 0;
}

static inline void write_char(char c, Writer *out) {
    if (out->used == sizeof out->text)
        flush(out);
    out->text[out->used++] = c;
}

static inline void write_raw(const char *text, Writer *out) {
    for (; *text; text++)
        write_char(*text, out);
}

static void write_escape(uint32_t code, Writer *out) {
    static const char plain[] = "\"\\\b\f\n\r\t", letters[] = "\"\\bfnrt";
    const char *known = code > 0 && code < 0x80 ? strchr(plain, (int)code) : NULL;
    char escape[16];
    if (known)
        snprintf(escape, sizeof escape, "\\%c", letters[known - plain]);
    else if (code < 0x10000)
        snprintf(escape, sizeof escape, "\\u%04X", code);
    else
        snprintf(escape, sizeof escape, "\\u%04X\\u%04X", 0xD800 | ((code - 0x10000) >> 10 & 0x3FF),
                 0xDC00 | (code & 0x3FF));
    write_raw(escape, out);
}

/* Returns where the next character starts. */
static const char *write_special(const char *text, Writer *out) {
    uint32_t code = 0;
    size_t length = is_zero_byte_sign(text) ? strlen(ZERO_BYTE_SIGN) : utf8_decode(text, &code);
    if (length == 0) /* JSON has no way to hold a byte that is not UTF-8 */
        write_char('?', out);
    else
        write_escape(code, out);
    return text + MAX(length, 1);
}

static void write_text(const char *text, Writer *out) {
    write_char('"', out);
    while (*text) {
        if (*text < ' ' || *text > '~' || *text == '"' || *text == '\\')
            text = write_special(text, out);
        else
            write_char(*text++, out);
    }
    write_char('"', out);
}

static void write_value(Context *ctx, Value value, Writer *out);

/* With `row` at 0 or above, the record is a table and this writes one of its rows. */
static void write_object(Context *ctx, const Record *record, int64_t row, Writer *out) {
    write_char('{', out);
    for (const RecordField *field = record->first; field; field = field->next) {
        Item item;
        write_text(field->key, out);
        write_char(':', out);
        write_value(ctx, row < 0 ? field->value : list_get(field->value.list, row, &item), out);
        if (field->next)
            write_char(',', out);
    }
    write_char('}', out);
}

static void write_array(Context *ctx, Value value, Writer *out) {
    int64_t count = value.kind == IS_TABLE ? table_length(value.record) : value.list->count;
    write_char('[', out);
    for (int64_t i = 0; i < count && !context_cancelled(ctx); i++) {
        Item item;
        if (i > 0)
            write_char(',', out);
        if (value.kind == IS_TABLE)
            write_object(ctx, value.record, i, out);
        else
            write_value(ctx, list_get(value.list, i, &item), out);
    }
    /* An interrupted array stays open, so that nobody takes it for the whole. */
    if (!context_cancelled(ctx))
        write_char(']', out);
}

static void write_value(Context *ctx, Value value, Writer *out) {
    char number[NUMBER_SIZE];
    switch (value.kind) {
    case IS_NULL: write_raw("null", out); break;
    case IS_FLAG: write_raw(value.flag ? "true" : "false", out); break;
    case IS_INTEGER:
        write_raw(format_integer(value.integer - (value.is_position && out->from_zero), number),
                  out);
        break;
    case IS_REAL:
        write_raw(isfinite(value.real) ? format_real(value.real, number) : "null", out);
        break;
    case IS_TEXT: write_text(value.text, out); break;
    case IS_RECORD: write_object(ctx, value.record, -1, out); break;
    case IS_LIST:
    case IS_TABLE: write_array(ctx, value, out); break;
    }
}

void render_json_from(Context *ctx, const Record *record, int first, FILE *file) {
    Writer out;
    out.file = file;
    out.used = 0;
    out.from_zero = first == 0;
    write_object(ctx, record, -1, &out);
    write_char('\n', &out);
    flush(&out);
}

void render_json(Context *ctx, const Record *record, FILE *file) {
    render_json_from(ctx, record, 1, file);
}
