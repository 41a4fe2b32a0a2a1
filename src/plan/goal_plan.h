/* Plans for chosen assets: the cheapest that leaves none weak, or the best within a budget. A
 * program chooses, an analysis of its choice adds inequalities, and so on. */
#pragma once

#include "plan/goal_search.h"

/* The search comes with all up to its `choices`. Unless `kept` is NULL, it is a plan within the
 * budget for the target below, and that target is kept. */
Status plan_for_goal(GoalSearch *search, const Plan *kept, Plan *plan);
void goal_search_free(GoalSearch *search);
