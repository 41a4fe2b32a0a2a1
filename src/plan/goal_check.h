/* Analyses the pattern that a choice makes, afresh, and cuts off the choice if it is too weak. */
#pragma once

#include "plan/goal_search.h"

typedef struct {
    int32_t
        *is_weak; /* by asset; the caller gives the room. One that is not proved strong is weak */
    int32_t weak_count, weakest;
    double weakest_exposure, worst_exposure; /* NAN without limits */
    Fragility fragility;
} Verdict;

/* At the target of search->choices. With `cuts`, the weak assets that are not excused add
 * inequalities. */
Status check_choice(GoalSearch *search, const int32_t *choice, bool cuts, double deadline,
                    Verdict *verdict);
/* The chosen items, ascending, and the pattern with them. `out` may be NULL. */
Status apply_variables(const GoalSearch *search, const int32_t *choice, Positions *chosen,
                       Pattern **out);
