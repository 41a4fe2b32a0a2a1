/* Users' text inside SVG and HTML. It is spelt as in the shell, and can never become markup. */
#pragma once

#include <stdio.h>

/* For content and for quoted attributes. */
void markup_text(FILE *file, const char *text);
/* The same, without its middle if it is wider than `most_cells`: names often differ at the end. */
void markup_short_text(FILE *file, const char *text, int most_cells);
/* As a JSON string that is safe inside a script element. */
void markup_script_text(FILE *file, const char *text);
