/* Turns a shift that hides in the noise into an inequality: the chosen sensors outside the attack
 * must raise its residual to the threshold. */
#pragma once

#include "plan/goal_search.h"

/* Takes a GoalSearch, and suits ExposureRequest's on_excess. */
Status cut_excess(void *search, int32_t asset, const Positions *attacked, const double *shift);
