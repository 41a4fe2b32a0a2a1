/* Narrows the bounds of many goals on all cores.
 *
 * Work goes in rounds that give every open goal the same allowance, so that no hard goal starves
 * the rest. Allowances count work, not time, and results are merged in order between rounds, so the
 * outcome does not depend on the number of threads. */
#pragma once

#include "exact/search/solver.h"

#define ALL_THE_WORK (INT64_MAX / 16)
/* Runs rounds until all is settled or the time is up, or the allowance would pass `most`. */
Status solver_run(Solver *solver, int64_t most);

/* The steps of solver_run. */
bool solver_needs_round(const Solver *solver, int64_t most);
Status solver_round(Solver *solver);
