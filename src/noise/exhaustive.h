/* Tries every set of a few units, on all functionals at once. It is for small systems. */
#pragma once

#include "noise/sets.h"

/* Adds the worst set of each functional to `sets`, unweighed. If time or memory ends the search,
 * the study is incomplete. */
Status exhaustive_search(NoiseStudy *study, const Functional *functionals, int32_t count,
                         int32_t most_units, RowSets *sets);
