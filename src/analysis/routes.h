/* The ways to the modes of a dynamic system. Exact arithmetic misses what rounding has broken, and
 * floating point loses the zeros of a defective A; so an answer is the weakest of all routes. */
#pragma once

#include "analysis/question.h"
#include "dynamic/float_modes.h"
#include "dynamic/search.h"

enum { MOST_ROUTES = 4 };

/* The first is exact. The first `required` give the answer, and a later one can only mark it. */
typedef struct {
    Context *ctx;
    Dynamics *dynamics;
    bool is_drawn;
    int count, required;
    Precision precisions[MOST_ROUTES];
    Modes *made[MOST_ROUTES];
    double deadline;
} Routes;

Routes routes_for(Context *ctx, const Pattern *pattern, const Question *question);
void routes_free(Routes *routes);
/* *modes is NULL if time ran out. */
Status route_modes(Routes *routes, int route, const Modes **modes);
/* The end of this route's share of the time. */
double route_deadline(const Routes *routes, int route);
/* For an answer on which this route differs from those before it. */
Fragility route_fragility(const Routes *routes, int route);
