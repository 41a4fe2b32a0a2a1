/* What a plan is asked for, what is on offer, and the pattern that a plan makes. */
#pragma once

#include "analysis/assets.h"
#include "analysis/question.h"
#include "core/answer.h"
#include "plan/bundles.h"

/* An asset is weak if its index is below the target, or its exposure to one sensor fewer is above
 * its limit. */
typedef struct {
    const Assets *assets;  /* NULL asks for the cospark itself, and nothing below counts */
    const double *weights; /* by asset */
    const double *limits;  /* by asset, and infinite for none; NULL if no asset has one */
    double threshold, assumed_sigma;
    double budget;     /* infinite if no asset may stay weak */
    bool finds_target; /* the lowest that the budget cannot reach; the one below it is kept */
} PlanGoal;

typedef struct {
    int32_t target;
    bool protect;
    const Pattern *candidates; /* the rows to choose among; with `protect`, the pattern itself */
    const double *costs;       /* by item */
    Bundles bundles;           /* the items, where they are not the candidates themselves */
    bool pmus;                 /* the candidates are those of pmu_candidates */
    bool outages;              /* the target must hold under any one */
    bool splitting;            /* even one that splits an island */
    PlanGoal goal;
} Hardening;

/* A pattern with a row for each item. */
static inline const Pattern *hardening_items(const Hardening *request) {
    return request->bundles.list ? request->bundles.list : request->candidates;
}

Status hardening_apply(Context *ctx, const Pattern *pattern, const Hardening *request,
                       const Plan *plan, Pattern **out);
