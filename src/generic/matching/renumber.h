/* A copy of a pattern's entries, numbered along an itinerary. */
#pragma once

#include "core/pattern.h"

/* `rows` and `columns` get the original of each new line, and have the room that an Itinerary
 * needs. The caller drops `copy`, after a failure too. */
Status renumber(Context *ctx, const Pattern *pattern, int32_t *rows, int32_t *columns,
                Pattern **copy);
