/* Decides whether one goal has an attack within a limit, by branch and bound over circuits. */
#pragma once

#include "exact/search/searcher.h"

SearchVerdict searcher_decide(Searcher *s, Query query);

/* Looks for an attack on the aim within these rows, and leaves it in s->best. With `x`, which is
 * zero and by column of the system, it also gives the shift. */
SearchVerdict searcher_within(Searcher *s, Aim aim, const Positions *rows, size_t most_pivots,
                              Scalar *x);
