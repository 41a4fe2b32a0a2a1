/* Upper bounds for the goals that a search left without any, because every column that reaches
 * them has a protected row. */
#pragma once

#include "exact/search/solver.h"

Status bound_unreached_goals(Solver *solver, double deadline);
