/* What a stream list may mean otherwise than it was read. */
#pragma once

#include "io/network/stream_columns.h"
#include "io/network/stream_ends.h"

/* A stream is measured by default, but not where the column only ever marks those that are. */
bool stream_blank_is_measured(const Cells *cells, const StreamColumns *columns);

/* Sends notes and warnings. */
Status stream_doubts_report(Context *ctx, const Cells *cells, const StreamColumns *columns,
                            const StreamEnds *ends);
/* Whether the cell under "tag" says that there is no meter, as "none" does. */
bool stream_tag_denies_meter(const char *cell);
/* Whether a column of readings has any. A stream without one is then not measured, unless the list
 * says that it is. */
bool stream_has_readings(const Cells *cells, const StreamColumns *columns);
bool stream_lacks_reading(const char *cell);
