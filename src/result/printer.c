#include "result/printer.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "result/flatten.h"

enum { LONGEST_LINE = 8192 };

void print_text(Printer *out, const char *text) {
    for (Glyph glyph; *text; out->column += glyph.width) {
        text = text_next_glyph(text, &glyph);
        if (glyph.bytes[1] == '\0')
            putc_unlocked(glyph.bytes[0], out->file);
        else
            fputs(glyph.bytes, out->file);
    }
}

void print_newline(Printer *out) {
    putc_unlocked('\n', out->file);
    out->column = 0;
}

/* Declares `text` and formats the calling function's arguments into it. */
#define FORMAT_INTO(text, format)                                                                  \
    char text[LONGEST_LINE];                                                                       \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    vsnprintf(text, LONGEST_LINE, format, arguments);                                              \
    va_end(arguments)

void print(Printer *out, const char *format, ...) {
    FORMAT_INTO(text, format);
    print_text(out, text);
}

void print_line(Printer *out, const char *format, ...) {
    FORMAT_INTO(text, format);
    print_text(out, text);
    print_newline(out);
}

void print_style(Printer *out, Style style) {
    static const char *const codes[] = {"\033[0m", "\033[1m", "\033[2m", "\033[1;31m"};
    if (out->color)
        fputs(codes[style], out->file);
}

void print_padding(Printer *out, int to_column) {
    for (; out->column < to_column; out->column++)
        putc_unlocked(' ', out->file);
}

/* Prints a word and what clings to it, after a space or on a new line. */
static void print_word(Printer *out, int indent, bool first, const char *word, const char *after) {
    if (!first && out->column + 1 + text_width(word) + (int)strlen(after) > out->width)
        print_newline(out);
    else if (!first)
        print_text(out, " ");
    print_padding(out, out->column == 0 ? indent : 0);
    print_text(out, word);
    print_text(out, after);
}

void print_wrapped(Printer *out, int indent, const char *format, ...) {
    FORMAT_INTO(text, format);
    char *rest = NULL;
    bool first = true;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        print_word(out, indent, first, word, "");
        first = false;
    }
    print_newline(out);
}

static void print_remainder(Printer *out, int indent, int64_t left) {
    char text[48];
    snprintf(text, sizeof text, "... and %" PRId64 " more", left);
    if (left > 0)
        print_word(out, indent, false, text, "");
}

void print_list(Printer *out, int indent, const List *list) {
    AUTO(flattener_free) Flattener flattener = {.null = "-", .between = " "};
    int64_t shown = out->items > 0 ? MIN(out->items, list->count) : list->count;
    for (int64_t i = 0; i < shown && !context_cancelled(out->ctx); i++) {
        Item item;
        const char *text = flatten(&flattener, list_get(list, i, &item));
        print_word(out, indent, i == 0, text, i + 1 < list->count ? "," : "");
    }
    print_text(out, list->count == 0 ? "none" : "");
    print_remainder(out, indent, list->count - shown);
    print_newline(out);
}

/* Room for a number, or for a default label. */
typedef struct {
    LabelBuffer label;
    char number[NUMBER_SIZE];
} MemberName;

static int64_t member(const List *list, int64_t i) {
    return list_get(list, i, &(Item){0}).integer;
}

static const char *member_name(const Labels *labels, int64_t number, MemberName *name) {
    return labels ? labels_get(labels, (int32_t)number - 1, &name->label)
                  : format_integer(number, name->number);
}

/* The number in a label such as r12, or 0. */
static int64_t label_number(const char *label) {
    int64_t number;
    bool is_default = (*label == 'r' || *label == 'c') && label[1] >= '1' && label[1] <= '9';
    return is_default && parse_integer(label + 1, &number) && number < INT32_MAX ? number : 0;
}

/* Only default labels make runs, and only where no number is missing between them. */
static bool continues_run(const Labels *labels, const List *list, int64_t i) {
    MemberName names[2];
    if (member(list, i) != member(list, i - 1) + 1)
        return false;
    const char *last = member_name(labels, member(list, i - 1), &names[0]);
    const char *next = member_name(labels, member(list, i), &names[1]);
    return !labels || (*last == *next && label_number(last) > 0 &&
                       label_number(next) == label_number(last) + 1);
}

void print_set(Printer *out, int indent, const Labels *labels, const List *list) {
    print_text(out, "{");
    int64_t next = 0;
    for (int64_t runs = 0; next < list->count && (out->items == 0 || runs < out->items); runs++) {
        int64_t first = member(list, next++);
        while (next < list->count && continues_run(labels, list, next))
            next++;
        int64_t last = member(list, next - 1);
        MemberName names[2];
        char text[LABEL_LIMIT + 1];
        snprintf(text, sizeof text, last > first ? "%s-%s" : "%s",
                 member_name(labels, first, &names[0]), member_name(labels, last, &names[1]));
        print_word(out, indent, runs == 0, text, next < list->count ? "," : "");
    }
    print_remainder(out, indent, list->count - next);
    print_text(out, "}");
}

void print_bar(Printer *out, double share, int cells) {
    for (int i = 0; i < (int)ceil(share * cells); i++)
        print_text(out, "#");
}
