/* Edits. Each makes a new pattern and leaves the old one as it was. Its origin decides
 * whether the new one keeps that: dynamics are kept, and a grid becomes a plain matrix. */
#pragma once

#include "core/pattern.h"
#include "core/positions.h"

/* An entry to set or clear. Its value counts only where the pattern has values. */
typedef struct {
    int32_t row, column;
    bool present;
    double value;
} Change;

typedef struct {
    Change *at;
    size_t count, capacity;
} Changes;

Status changes_add(Context *ctx, Changes *changes, Change change);
void changes_free(Changes *changes);

/* Applies changes to distinct entries, sorting them first. A `grown` axis (either may be NULL)
 * has the pattern's labels and then those of new lines, which the changes may fill. */
Status edit_entries(Context *ctx, const Pattern *pattern, Changes *changes, Labels *const grown[2],
                    Pattern **out);

/* Keeps the rows and columns that are marked. NULL keeps all. */
Status edit_select(Context *ctx, const Pattern *pattern, const bool *keep_rows,
                   const bool *keep_columns, Pattern **out);
Status edit_remove(Context *ctx, const Pattern *pattern, Axis axis, const Positions *lines,
                   Pattern **out);

/* Gives the rows this value of one fact. */
Status edit_fact(Context *ctx, const Pattern *pattern, const Positions *rows, Fact fact,
                 FactValue value, Pattern **out);
Status edit_label(Context *ctx, const Pattern *pattern, Axis axis, int32_t line, const char *label,
                  Pattern **out);
Status edit_transpose(Context *ctx, const Pattern *pattern, Pattern **out);
