/* What one complete elimination shows, before any search. */
#pragma once

#include "exact/search/series.h"
#include "exact/search/solver.h"

typedef struct {
    bool is_complete; /* otherwise only `rank` is set, to a lower bound */
    int32_t rank;
    Tableau tableau;
    Scalar *unseen; /* a shift of all that is unobservable */
    Sketch sketch;
    Series series;
} Survey;

/* The sketch is made wide enough for attacks smaller than `ceiling`. Gives up quietly at the
 * deadline. */
Status survey_make(Context *ctx, const System *system, int32_t ceiling, double deadline,
                   Survey *survey);
void survey_free(Survey *survey);
/* Gives a solver on the same system its smallest attacks, and the bounds that follow. */
Status survey_tell(const Survey *survey, Solver *solver);
Status series_tell(const Series *series, Solver *solver);
