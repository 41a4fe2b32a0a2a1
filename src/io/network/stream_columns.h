/* Which columns of a table would say what, if it were a stream list. */
#pragma once

#include "io/reading.h"
#include "io/table/header.h"

typedef enum {
    STREAM_FROM,
    STREAM_TO,
    STREAM_NAME,
    STREAM_MEASURED,
    STREAM_TAG,
    STREAM_PROTECTED,
    STREAM_DEVICE,
    STREAM_COST,
    STREAM_SIGMA,
    STREAM_NOMINAL,
    STREAM_READING,
    STREAM_ROLES
} StreamRole;

typedef struct {
    Header header;
    size_t first_row, width;
    size_t at[STREAM_ROLES]; /* NO_COLUMN for a role that none has */
    bool ends_are_headed;    /* or else they were told from the content */
    bool names_are_headed;   /* by a word that only means a stream */
    bool measured_is_guessed;
} StreamColumns;

/* Leaves the column of STREAM_FROM at NO_COLUMN if no two columns could be the ends. */
Status stream_columns_find(Context *ctx, const Cells *cells, const ReadOptions *options,
                           StreamColumns *columns);
bool stream_column_is_used(const StreamColumns *columns, size_t column);
/* Whether rows that begin with "from" and "to" name units, as they would in a list on its side. */
bool streams_run_across(const Cells *cells);
