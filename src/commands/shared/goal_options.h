/* The options, fields and words of a plan for chosen assets. */
#pragma once

#include "commands/shared/model_options.h"
#include "commands/shared/offer_options.h"
#include "plan/hardening.h"
#include "result/plain.h"

#define GOAL_PARAMETERS                                                                            \
    ASSETS_PARAMETER,                                                                              \
        {"--within",    ARG_REAL,     "L", "keep each asset's exposure to K - 1 sensors within L", \
         .low = 1e-100, .high = 1e100},                                                            \
        {"--budget", ARG_REAL, "C", "spend at most C, and leave the fewest assets weak",           \
         .high = 1e18},                                                                            \
        NOISE_PARAMETERS

/* For a command that adds the plan of `harden` to what it writes. */
#define PLAN_PARAMETERS                                                                            \
    {"--target", ARG_INTEGER, "K", "add the cheapest plan for this cospark",                       \
     .high = DIMENSION_LIMIT},                                                                     \
        OFFER_PARAMETERS, GOAL_PARAMETERS
bool wants_plan(const Call *call);
/* Refuses the options of a plan where none is wanted, but for `others`, as "a|b". */
Status check_plan_options(Call *call, const char *others);

/* Leaves the goal empty without such options. The caller frees the assets. */
Status read_goal(Call *call, Assets *assets, PlanGoal *goal);
Status put_goal(Call *call, const Hardening *request, const Plan *plan);
/* Such as "index 3 on 5 assets". */
void describe_goal(const Record *record, Printer *out);
void describe_goal_outcome(const Call *call, Printer *out);
