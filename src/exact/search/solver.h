/* The goals of a search, and the bounds known for each. */
#pragma once

#include "exact/search/worker.h"

enum { FIRST_ALLOWANCE = 1 << 15 };

typedef enum {
    EACH_GOAL,  /* the index of each */
    LEAST_GOAL, /* the smallest attack that meets any, with its rows */
    ANY_BELOW,  /* some attacks smaller than a ceiling, or proof that there are none */
} Purpose;

typedef struct {
    Aim aim;
    Bounds bounds;
    int32_t cap;       /* an index of this or more need not be known */
    int32_t stride;    /* by which the limit rises */
    int64_t exhausted; /* the last allowance that was not enough */
    int64_t last_work; /* of the last decision */
    bool rooted;
} Goal;

typedef struct {
    int32_t size; /* NO_ATTACK while there are no rows */
    Positions rows;
} KeptAttack;

typedef struct {
    Context *ctx;
    const System *system;
    Purpose purpose;
    double deadline;
    Goal *goals;
    int32_t goal_count;
    int32_t *goal_of_row, *floor; /* by merged row */

    int32_t best_size, best_goal; /* for LEAST_GOAL */
    Positions best;
    int32_t ceiling;  /* no attack this large is of interest */
    int64_t top;      /* for EACH_GOAL, unless 0: only so many of the weakest lines are */
    KeptAttack *kept; /* by goal, or NULL: the smallest offered that meets it */
    Positions *found; /* for ANY_BELOW: the rows of each attack */
    size_t found_count, found_capacity;

    Ground ground;
    CircuitBook book;
    Worker *workers;
    int worker_count;
    int64_t allowance;
    bool lacked_memory;
    Progress progress;
    Arena memory;
} Solver;

Status solver_init(Context *ctx, Solver *solver, const System *system, Purpose purpose,
                   double deadline);
void solver_add_goal(Solver *solver, Aim aim);
/* Adds the target's goal; or for ANY_ATTACK, one for every line of the axis. A sensor's goal is
 * that of its merged row, and a state's has the state's number. */
void solver_add_goals(Solver *solver, Target target, Axis axis);
void solver_free(Solver *solver);

/* Has an attack kept for each of the goals added so far. */
Status solver_keep_attacks(Solver *solver);
void solver_look_below(Solver *solver, int32_t ceiling);
/* Lowers the ceiling to what the `top` weakest lines still need. */
Status solver_look_at_top(Solver *solver);

static inline bool solver_aims_at_states(const Solver *solver) {
    return solver->goal_count > 0 && solver->goals->aim.is_state;
}

/* Whether any attack will do, so that each need be looked for through its first row alone. */
static inline bool solver_takes_any(const Solver *solver) {
    return solver->purpose != EACH_GOAL && solver->goal_count > 1;
}

/* What is known from elsewhere: a lower bound, or an attack. `goal` names a state's goal that the
 * attack meets, or is NONE. */
void solver_raise_row(Solver *solver, int32_t row, int32_t lower);
void solver_raise_goal(Solver *solver, int32_t goal, int32_t lower);
Status solver_offer(Solver *solver, const Positions *rows, int32_t goal);
/* For EACH_GOAL, which needs no rows: an attack of this size meets the goal. */
void solver_attain(Solver *solver, int32_t goal, int32_t size);
/* Offers each single column. */
Status solver_offer_columns(Solver *solver);
/* Offers an attack on the goal within these rows, if there is one. `x` is as for searcher_within.
 */
Status solver_offer_within(Solver *solver, int32_t goal, const Positions *rows, Scalar *x,
                           bool *exists);

bool solver_is_open(const Solver *solver, int32_t goal);
int32_t solver_open_count(const Solver *solver);
bool solver_may_go_on(const Solver *solver);
/* The goal's bounds, lowered to the size from which on nothing matters. */
Bounds goal_bounds(const Solver *solver, int32_t goal);
/* Of the least attack on any goal. */
Bounds solver_least(const Solver *solver);
/* Whether solver_offer_within may have failed for want of memory. */
bool solver_ran_short(const Solver *solver);
