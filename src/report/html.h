/* Pieces of markup that the parts of a report share. */
#pragma once

#include <stdio.h>

#include "picture/markup.h"
#include "report/report.h"
#include "result/phrases.h"

/* Prints the page's own words, never a user's. On a flowsheet, "sensor" becomes "meter", and
 * "state" becomes "stream". */
void html_say(FILE *file, const Report *report, const char *format, ...) PRINTF_LIKE(3, 4);

/* A section with a heading, which "</section>" ends. */
void html_section(FILE *file, const char *id, const char *heading);
/* A label, or any other text of the user's. */
void html_name(FILE *file, const char *text);
/* A list with only one name too many is given whole, since "and 1 more" saves nothing. */
static inline int64_t longest_whole_list(int64_t most) {
    return most + 1;
}

/* "a, b and c". Those after the first `most` are in a span of the class "more", which the script
 * folds. */
void html_names(FILE *file, const List *names, int64_t most);
/* The same for a list of rows, from 1, which are shown by their tags. */
void html_sensors(FILE *file, const Pattern *pattern, const List *rows, int64_t most);
/* Opens a table of the class, with headings from a NULL-ended array. */
void html_table(FILE *file, const char *class, const char *const *headings);
/* A cell with text of the user's. NULL leaves it empty. */
void html_text_cell(FILE *file, const char *text);
/* The same for a name, which the script looks for in the picture. */
void html_name_cell(FILE *file, const char *name);
/* Opens a table that scrolls and sorts, and whose rows can be chosen. html_list_end ends it. */
void html_list(FILE *file, const char *class, const char *const *headings);
void html_list_end(FILE *file);
void html_table_end(FILE *file);
/* A size as "3", "3 to 5", "3 or more" or "none". */
void html_bounds(FILE *file, Bounds bounds);
/* "Sensors" or "Meters", for a heading. */
const char *sensor_heading(const Report *report, bool is_plural);
/* What heads the states of an attack. */
const char *shifted_heading(const Report *report);
/* What heads the devices or buses of an attack; NULL where each sensor counts by itself. */
const char *devices_heading(const Report *report);
/* "proved", or what the record's answer lacks of that. */
const char *status_words(const Record *record);
