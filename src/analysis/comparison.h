/* What differs between two patterns. Rows and columns correspond by label. */
#pragma once

#include "core/pattern.h"

typedef enum { ADDED, REMOVED, CHANGED, DIFFERENCE_KINDS } Difference;

typedef struct {
    Positions removed[2], added[2]; /* by Axis: lines of the one before, and of the one after */
    /* The rest is about the lines that both have, by their positions in the one before. */
    Positions changed[FACT_COUNT];  /* rows */
    Positions kinds, rows, columns; /* the entries that differ; each kind is a Difference */
    int64_t counts[DIFFERENCE_KINDS];
} Comparison;

Status patterns_compare(Context *ctx, const Pattern *before, const Pattern *after,
                        Comparison *comparison);
void comparison_free(Comparison *comparison);
/* Whether there is no difference, in having values either. */
bool comparison_is_empty(const Comparison *comparison, const Pattern *before, const Pattern *after);
/* Whether the two have the same entries in the same places, whatever their labels. */
bool patterns_share_entries(const Pattern *a, const Pattern *b);
/* Whether both have the same A, or neither has any. */
bool dynamics_agree(const Pattern *a, const Pattern *b);
