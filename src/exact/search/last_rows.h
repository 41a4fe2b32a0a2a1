/* Finds the last one or two rows of an attack by reading every row's sketch. Where the circuits are
 * hundreds of rows long, that is far cheaper than finding one. */
#pragma once

#include "exact/search/searcher.h"

enum { MOST_LAST_ROWS = 2 };

/* Appends to the pool each row that, alone or with another, completes the attacked rows to a
 * minimal attack within the budget. They must just have been found free. */
void last_rows_find(Searcher *s, int32_t budget);
/* Whether the attacked rows with these hold an attack that leaves out the target. */
bool holds_smaller_attack(const Searcher *s, int32_t row, int32_t other);
