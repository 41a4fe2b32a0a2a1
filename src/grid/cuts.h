/* Bounds on a grid's indices from minimum cuts, after Hendrickx, Johansson, Jungers, Sandberg and
 * Sou (2014). With all meters and positive reactances they meet, and no search is needed. */
#pragma once

#include "exact/search/solver.h"

/* Narrows the solver's open goals, as far as its deadline allows. */
Status grid_bound_goals(Solver *solver);
