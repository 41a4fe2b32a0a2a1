/* Dates and times of day in cells, which are only told from numbers and names, and never parsed. */
#pragma once

#include "io/table/cells.h"

#define TIME_HEADINGS                                                                              \
    "time|timestamp|datetime|date|ts|zeit|zeitstempel|datum|hour|minute|day|step|t"

/* Such as 2026-03-02, 2.3.2026, 02-Mar-26 or 08:30, with anything after it. */
bool cell_is_time(const char *cell);
/* Whether the last rows begin with times, as in a historian's export. */
bool cells_follow_time(const Cells *cells);
