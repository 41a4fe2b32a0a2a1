/* Hardening in general. Each attack that is still too small gives a covering constraint; the
 * integer program over those found so far gives a lower bound, and its solution is the optimum once
 * no attack beats it. */
#pragma once

#include "exact/solver.h"

typedef struct {
    const Matrix *matrix;
    int32_t first_candidate; /* the rows from here on may be chosen; with `protect`, 0 */
    bool protect, repeatable;
    int32_t target;
    const double *costs; /* by candidate */
    double deadline;
    Status (*narrow)(Solver *solver); /* finds bounds and attacks before each search; may be NULL */
} Choices;

/* Leaves the obstacle of an unreachable target to the caller. */
Status exact_harden(Context *ctx, const Choices *choices, Plan *plan);
