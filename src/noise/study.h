/* What every step of finding exposures shares. */
#pragma once

#include "noise/least_squares.h"

/* A residual direction shorter than this may be one that no residual has at all. */
#define SURELY_SEEN 1e-7
/* One shorter than this is lost in the round-off. */
#define FAINTEST_USABLE 1e-11

typedef struct {
    Context *ctx;
    const LeastSquares *ls;
    /* A unit is what an attacker takes at once: a sensor, or a device's. Unit u has the rows
     * unit_rows[unit_start[u]] .. unit_rows[unit_start[u + 1] - 1]. */
    int32_t unit_count, *unit_start, *unit_rows;
    /* How many independent attacks on these rows leave no residual, in exact arithmetic; -1 if that
     * is not known. NULL where the values are themselves inexact. It is safe in threads. */
    int (*hidden_attacks)(const void *judge, const int32_t *rows, int count);
    const void *judge;
    double deadline;

    Batch *batches; /* one a thread */
    int threads;
    atomic_bool is_incomplete; /* some set was left out, or was too faint to weigh */
    atomic_bool lacks_memory;
} NoiseStudy;

Status study_begin(NoiseStudy *study);
void study_end(NoiseStudy *study);
/* Inside a parallel loop: shows progress, and says whether there is time and memory left. */
bool study_goes_on(NoiseStudy *study, const char *task, int64_t done, int64_t total);
Batch *study_batch(const NoiseStudy *study);

/* Whether a direction of this length counts, if `kept` longer ones of these rows already do. */
bool study_keeps(NoiseStudy *study, double length, const int32_t *rows, int count, int kept);
