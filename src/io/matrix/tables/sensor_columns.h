/* Reduces a table as people keep it to its labels and its states, and keeps what the other columns
 * say of each sensor. */
#pragma once

#include "io/table/column_roles.h"

typedef struct {
    int64_t line;
    size_t device, protection; /* in the cells' text, or SIZE_MAX */
} FactCells;

typedef struct {
    bool is_reduced; /* the cells now begin with the header, and any labels come first */
    bool has_labels;
    char label_column[COLUMN_NAME_SIZE];
    FactCells *facts; /* in the order of their lines */
    size_t fact_count;
} SensorColumns;

/* Also turns Y and N into marks. */
Status sensor_columns_reduce(Context *ctx, Cells *cells, const ReadOptions *options,
                             SensorColumns *columns);
/* Gives devices and protection to the matrix that was read from the rows from `first_row` on. */
Status sensor_columns_apply(Context *ctx, const Cells *cells, size_t first_row,
                            const SensorColumns *columns, Triplets *triplets);
void sensor_columns_free(SensorColumns *columns);

/* "" for an empty cell, a dash or NA. */
const char *device_in_cell(const char *cell, char buffer[TRIMMED_SIZE]);
Status protection_in_cell(Context *ctx, const char *cell, bool *is_protected);
