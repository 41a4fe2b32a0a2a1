/* Dates and times of day in cells, which are only told from numbers and names, and never parsed. */
#pragma once

#include "io/table/cells.h"

#define CLOCK_HEADINGS "time|timestamp|datetime|zeit|uhrzeit|zeitstempel|heure|date|datum"
#define TIME_HEADINGS CLOCK_HEADINGS "|ts|hour|minute|day|step|t"

/* Such as 2026-03-02, 2.3.2026, 02-Mar-26 or 08:30, with anything after it. */
bool cell_is_time(const char *cell);
/* Whether the last rows begin with times, as in a historian's export. */
bool cells_follow_time(const Cells *cells);

/* The same, or the first column is headed as times, and `save` did not write them. */
bool cells_look_like_history(const Cells *cells);
/* Adds to the outcome of loading such a file. A matrix may have times for labels, so one that
 * loaded only draws a warning. */
Status point_to_estimate(Context *ctx, Status status, const char *file);
