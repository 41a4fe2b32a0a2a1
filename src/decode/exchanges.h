/* Searches near the best set, and among small sets. Each offers what it finds to the trial. */
#pragma once

#include "decode/trial.h"

/* Adds the unit that gains most, again and again. It stops at `most_rows` set aside, but not
 * at the time limit. */
Status search_greedily(Trial *trial, int32_t most_rows);
/* Takes one or a few related units out of the best set, and tries the suspects that show then. */
Status search_exchanges(Trial *trial);
/* Every set of one unit, and with `are_paired` of two. */
Status search_small_sets(Trial *trial, bool are_paired);
