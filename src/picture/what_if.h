/* The changes tried in the view, as a list of toggles over the pattern that it was opened on. */
#pragma once

#include "core/pattern.h"
#include "core/words.h"

enum { WHOLE_ROW = NONE, NEW_ROW = -2 };

typedef struct {
    int32_t row, column; /* the column WHOLE_ROW switches the sensor, and NEW_ROW adds it */
    bool is_joined;      /* to the one before, with which it is undone and redone */
    Pattern *grown;      /* with a new row: the pattern that has it, and no toggle applied */
    char *sensor;        /* and what add-sensor was given */
} Toggle;

typedef struct {
    Toggle *at;
    size_t count, redoable, capacity; /* toggles from `count` up to `redoable` were undone */
} WhatIf;

Status what_if_toggle(Context *ctx, WhatIf *changes, Toggle toggle);
/* Adds a sensor, as `mutate add-sensor` names it, to `pattern`: that of the last such change, or
 * the one that the view was opened on. */
Status what_if_add(Context *ctx, WhatIf *changes, Pattern *pattern, const char *sensor);
/* The pattern with all rows that were added, or NULL if none were. */
Pattern *what_if_grown(const WhatIf *changes);
void what_if_free(WhatIf *changes);
/* Undoes or redoes one change, of which there is one, and returns its first toggle. */
Toggle what_if_step(WhatIf *changes, int direction);
bool what_if_is_toggled(const WhatIf *changes, int32_t row, int32_t column);
/* Whether toggle i is the last of an odd number of its kind, and so stands for a real change. */
bool what_if_counts(const WhatIf *changes, size_t i);
size_t what_if_net_count(const WhatIf *changes);

/* Append the operations of `mutate` that make the same changes: first those that add the rows, and
 * then, on the pattern that has those, the rest. */
Status what_if_additions(Context *ctx, const WhatIf *changes, Words *words);
Status what_if_operations(Context *ctx, const WhatIf *changes, const Pattern *pattern,
                          Words *words);
