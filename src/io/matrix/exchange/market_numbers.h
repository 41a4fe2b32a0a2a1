/* What the numbers of a Matrix Market file may hide: thousands separators, and integers too long
 * for a double. These passes are apart from the parser, since the usual file needs neither. */
#pragma once

#include "io/reading.h"

/* Decides what commas and points mean from `start` on, and blanks thousands separators out of the
 * text. `chosen` is the decimal mark that the user named, or 0. */
Status market_remove_grouping(Context *ctx, Input *input, const char *start, bool is_integer,
                              char chosen, Reading *reading);

/* For a body whose entries have been read. */
void market_check_integers(const char *body, Reading *reading);
