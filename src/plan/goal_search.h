/* What the steps of a plan for chosen assets share. The program has a variable for each copy of
 * each item, and then one for each asset, which lets it stay weak. */
#pragma once

#include "cover/inequalities.h"
#include "exact/plan/demands.h"
#include "plan/plan_request.h"

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    const Question *question;
    const Hardening *request;
    const Pattern *all_rows; /* with every candidate */
    const Pattern *bought;   /* the same rows, as they are once they are chosen */
    Choices choices;         /* its target is the one being looked at */
    Cover cover;             /* where `demands` leaves its constraints, until they are taken over */
    Demands demands;
    int32_t copies, first_excuse, variable_count;
    Inequalities rows;

    /* The choice that is being looked at. */
    const int32_t *choice;
    bool may_excuse;
    int32_t *counts;                    /* by item */
    Positions source;                   /* by row of the hardened pattern: its row of all_rows */
    int32_t state_count, *state_in_all; /* by state of the hardened pattern */

    /* Room for one shift, zero between uses. */
    double *shift;                /* by state of all_rows */
    double *effect, *effect_size; /* by row: its sum, and that of its terms' sizes */
    double *shares;               /* by variable */
    int32_t *taken;               /* by device: how many of its rows are attacked */
    Arena memory;
} GoalSearch;

/* An asset as a state of a pattern that may have gained or lost a reference. */
static inline int32_t asset_state_in(const GoalSearch *s, int32_t asset, const Pattern *p) {
    int32_t state = s->request->goal.assets->states.at[asset];
    return asset_is_line(s->pattern, state) ? state - s->pattern->n + p->n : state;
}

/* Whether the program already counts it as weak, so that it needs no new inequality. */
static inline bool is_excused(const GoalSearch *s, int32_t asset) {
    return s->may_excuse && s->choice[s->first_excuse + asset];
}
