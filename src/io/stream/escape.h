/* Percent escapes, which keep any label ASCII, on one line, and safe from trimming and quoting. */
#pragma once

#include <stdio.h>

void escape_text(FILE *file, const char *text);
void escape_span(FILE *file, const char *text, const char *end);
/* Decodes from `at` to `end`, cut to fit, and returns `text`. */
const char *unescape_text(const char *at, const char *end, char *text, size_t size);
/* The same for the rest of a line, without its outer blanks. */
const char *unescape_line(const char *at, char *text, size_t size);
