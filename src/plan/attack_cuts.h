/* Turns an attack that leaves no residual into inequalities, for the assets that it moves. */
#pragma once

#include "plan/goal_search.h"

/* Those that shift one state, and so need no search. */
Status cut_single_states(GoalSearch *search);
/* An attack on the hardened pattern. It surely moves the asset `aim`, unless that is NONE. Marks in
 * `is_cut` each asset that it moves. */
Status cut_attack(GoalSearch *search, const Attack *attack, int32_t aim, bool *is_cut);
