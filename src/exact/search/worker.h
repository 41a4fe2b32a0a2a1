/* One thread's searcher, and what tells it to stop. */
#pragma once

#include "exact/search/search.h"

typedef struct {
    Context *ctx;
    const double *deadline;
    const Progress *progress; /* NULL but for the one worker that reports */
    Searcher searcher;
    int64_t stop_at, next_look;    /* in work done */
    const atomic_int *attained_by; /* the first part of this goal to find an attack */
    int32_t part;
    bool late;
} Worker;

/* Gives a worker this much more work. */
void worker_allow(Worker *worker, int64_t work, const atomic_int *attained_by, int32_t part);
/* Past the deadline, or cancelled. */
bool worker_is_late(void *worker);
/* Also when its allowance is spent, or another part has found an attack. */
bool worker_must_stop(void *worker);
