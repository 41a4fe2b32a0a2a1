/* Rows and columns as users name them: by position from 1, by label, or in lists such as
 * 3,7,10-12,flow:4-7. Digits always mean a position; label:101 means the label. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

/* The line with that label, or the row with that tag; NONE if there is none. */
int32_t select_label(const Pattern *pattern, Axis axis, const char *label);
Status select_one(Context *ctx, const Pattern *pattern, Axis axis, const char *text,
                  int32_t *position);
/* Appends one item of a list: a position, a label, a range, a device or a wildcard. */
Status select_item(Context *ctx, const Pattern *pattern, Axis axis, const char *text,
                   Positions *positions);
/* A whole list, ascending and without repeats. */
Status select_list(Context *ctx, const Pattern *pattern, Axis axis, const char *text,
                   Positions *positions);

/* Cuts the next item off a list, in place, and returns NULL at the end. A label that holds commas
 * stays whole. */
char *next_list_item(char **list, const Labels *labels);
/* Whether a label must be written with "label:" before it. */
bool label_needs_prefix(const char *label);
/* Whether the name is that of a device, or of a bus as in bus:4. */
bool select_names_device(const Pattern *pattern, const char *name);
