/* Pieces of markup that the parts of a report share. */
#pragma once

#include <stdio.h>

#include "picture/markup.h"
#include "report/report.h"
#include "result/phrases.h"

/* A section with a heading, which "</section>" ends. */
void html_section(FILE *file, const char *id, const char *heading);
/* A label, or any other text of the user's. */
void html_name(FILE *file, const char *text);
/* A list with only one name too many is given whole, since "and 1 more" saves nothing. */
static inline int64_t longest_whole_list(int64_t most) {
    return most + 1;
}

/* "a, b and c", or "a, b and 7 more". */
void html_names(FILE *file, const List *names, int64_t most);
/* The same for a list of rows, from 1, which are shown by their tags. */
void html_sensors(FILE *file, const Pattern *pattern, const List *rows, int64_t most);
/* Opens a table of the class, with headings from a NULL-ended array. */
void html_table(FILE *file, const char *class, const char *const *headings);
/* A cell with text of the user's. NULL leaves it empty. */
void html_text_cell(FILE *file, const char *text);
void html_table_end(FILE *file);
/* A size as "3", "3 to 5", "3 or more" or "none". */
void html_bounds(FILE *file, Bounds bounds);
/* What heads the devices or buses of an attack; NULL where each sensor counts by itself. */
const char *devices_heading(const Report *report);
/* Whether the record has only bounds. */
bool is_unproved(const Record *record);
/* "proved", or what the record's answer lacks of that. */
const char *status_words(const Record *record);
