/* Where PMUs could go. */
#pragma once

#include "analysis/question.h"

typedef struct {
    int32_t target;
    bool outages;
    const Pattern *allowed; /* a grid with a PMU at each bus that may get one; NULL allows all */
    bool splitting, everywhere; /* a plan for lines may want PMUs on any island */
} PmuRequest;

/* A grid with one meter of the kind PMU, and so one empty row, for each place. An island that
 * reaches the target has none, since a PMU would free its reference. */
Status pmu_candidates(Context *ctx, const Pattern *grid, const Question *question,
                      const PmuRequest *request, Pattern **candidates);

/* The same kind of grid, with every bus that is not isolated. */
Status pmus_everywhere(Context *ctx, const Pattern *grid, Pattern **all);
