/* Text for people. Whatever is printed has its control characters escaped, line feeds included,
 * so users' text cannot steer the terminal or forge a line. */
#pragma once

#include <stdio.h>

#include "result/record.h"

typedef enum { PLAIN, STRONG, FAINT, ALERT } Style;

typedef struct {
    FILE *file;
    const Context *ctx; /* long output stops once this is cancelled */
    bool color;
    int width;     /* where lines wrap */
    int64_t items; /* of a list, shown before "and N more"; 0 shows all */
    int column;
} Printer;

void print(Printer *out, const char *format, ...) PRINTF_LIKE(2, 3);
void print_line(Printer *out, const char *format, ...) PRINTF_LIKE(2, 3);
void print_text(Printer *out, const char *text);
void print_newline(Printer *out);
void print_style(Printer *out, Style style);
void print_padding(Printer *out, int to_column);

/* These fill the line from where it stands, indent the following ones, and end the last. */
void print_wrapped(Printer *out, int indent, const char *format, ...) PRINTF_LIKE(3, 4);
void print_list(Printer *out, int indent, const List *list);

/* Ascending positions as a set of their labels, such as {r1-r4, r7}; without labels, as the numbers
 * that they are. */
void print_set(Printer *out, int indent, const Labels *labels, const List *positions);
/* A bar of up to `cells` characters; anything above zero shows. */
void print_bar(Printer *out, double share, int cells);
