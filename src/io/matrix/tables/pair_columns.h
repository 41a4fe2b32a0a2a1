/* Whether a table names a sensor and a state on each line, and in which columns. */
#pragma once

#include "io/reading.h"
#include "io/table/header.h"
#include "io/table/verdict.h"

typedef enum {
    PAIR_SENSOR,
    PAIR_STATE,
    PAIR_VALUE,
    PAIR_DEVICE,
    PAIR_PROTECTED,
    PAIR_ROLES
} PairRole;

typedef struct {
    Header header;
    size_t first_row, width;
    size_t at[PAIR_ROLES]; /* NO_COLUMN for a role that none has */
    bool is_headed;        /* by words for a sensor and a state */
    bool header_is_in_doubt;
    size_t other_values; /* columns without a role that hold numbers or marks */
} PairColumns;

/* Leaves the column of PAIR_STATE at NO_COLUMN if none fits. */
void pair_columns_find(const Cells *cells, const ReadOptions *options, PairColumns *columns);
bool pair_column_is_used(const PairColumns *columns, size_t column);
Status pairs_judge(Context *ctx, const Cells *cells, const ReadOptions *options, Verdict *verdict);
