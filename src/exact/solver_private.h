/* What the solver's bookkeeping and its rounds share. */
#pragma once

#include "exact/solver.h"

typedef struct Worker {
    Solver *solver;
    Searcher searcher;
    int64_t stop_at, next_look;    /* in work done */
    const atomic_int *attained_by; /* the first part of this goal to find an attack */
    int32_t part;
    bool reports, late;
} Worker;

/* Gives a worker this much more work. */
void worker_allow(Worker *worker, int64_t work, const atomic_int *attained_by, int32_t part);
bool worker_must_stop(void *worker);
/* The goal's bounds, with the upper one lowered to the best attack where only that matters. */
Bounds goal_bounds(const Solver *solver, int32_t goal);
