/* Users' text, fitted into the room that there is. */
#pragma once

#include "view/terminal/screen.h"

/* Writes at most `cells` of a label, and returns the column after it. */
int paint_label(const Screen *screen, int y, int x, int cells, int ink, const char *label);
/* Breaks the text after a semicolon or between words, over at most `lines` lines from the left
 * edge. */
void paint_wrapped(const Screen *screen, int y, int lines, int ink, const char *text);
