#include "io/stream/escape.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "io/stream/scan.h"

void escape_span(FILE *file, const char *text, const char *end) {
    for (const char *at = text; at < end; at++) {
        unsigned char byte = (unsigned char)*at;
        bool edge_space = byte == ' ' && (at == text || at + 1 == end);
        if (byte < ' ' || byte > '~' || byte == '%' || byte == '"' || edge_space)
            fprintf(file, "%%%02X", byte);
        else
            putc(byte, file);
    }
}

void escape_text(FILE *file, const char *text) {
    escape_span(file, text, text + strlen(text));
}

const char *unescape_text(const char *at, const char *end, char *text, size_t size) {
    size_t length = 0;
    for (; at < end && length + 1 < size; at++) {
        bool escaped = *at == '%' && end - at > 2 && isxdigit((unsigned char)at[1]) &&
                       isxdigit((unsigned char)at[2]);
        text[length++] = (char)(escaped ? strtol((char[]){at[1], at[2], '\0'}, NULL, 16) : *at);
        at += escaped ? 2 : 0;
    }
    text[length] = '\0';
    return text;
}

const char *unescape_line(const char *at, char *text, size_t size) {
    const char *end = line_end(at = skip_blanks(at));
    while (end > at && is_blank(end[-1]))
        end--;
    return unescape_text(at, end, text, size);
}
