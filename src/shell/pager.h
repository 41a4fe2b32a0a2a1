#pragma once

#include <stddef.h>

/* Prints the text, through $PAGER (or less, or more) when it is taller than the screen. */
void pager_show(const char *text, size_t size, int screen_rows, int screen_columns);
