/* When to retire columns in bulk, and whether by a wave or by forests. */
#pragma once

#include "generic/sweeper.h"

/* A pass over the pattern is worth its cost for more than this share of the columns. */
enum { FOREST_SHARE = 32 };

/* One forest, for a sweeper that does not go in order. It may retire columns that reach `level`. */
Status bulk_grow_forest(Sweeper *sweeper, int32_t level);

/* Retires present columns that are shown to have an index of `level` or more, provided that all
 * retired columns have. `open` counts those that may have. */
Status bulk_dismiss(Sweeper *sweeper, int32_t level, int32_t open);
/* The same for all columns, with a wave where the pattern is too deep for forests. */
Status bulk_dismiss_thoroughly(Sweeper *sweeper, int32_t level);
/* As bulk_dismiss, if the searches have cost enough since the last time. */
Status bulk_dismiss_when_due(Sweeper *sweeper, int32_t level, int32_t open);
