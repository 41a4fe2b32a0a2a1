/* A pattern under one valuation, made ready for the search. */
#pragma once

#include "analysis/valuations.h"
#include "exact/search/survey.h"

typedef struct {
    Context *ctx;
    const Pattern *pattern;
    double deadline;
    Matrix matrix;
    System system;
    Survey survey;
} Problem;

/* Gives SPC_CANCELLED also where a large pattern could not be made ready by the deadline. */
Status problem_init(Context *ctx, Problem *problem, const Pattern *pattern, Valuation valuation,
                    double deadline);
void problem_free(Problem *problem);
/* Eliminates, unless generic values make that needless so far. Gives up quietly after half the time
 * that is left. No attack as large as `ceiling` will be of interest. */
Status problem_survey(Problem *problem, int32_t ceiling);
/* Gives the solver the bounds that need no search, and then runs it. */
Status problem_solve(Problem *problem, Solver *solver);
/* Turns the search's merged rows and its shift x into the attack's sensors and states. */
Status problem_name_attack(const Problem *problem, const Positions *merged, const Scalar *x,
                           Attack *attack);

/* The deadline for working out an attack that is already found. That is worth a little longer, even
 * after the time limit or Ctrl-C. */
double deadline_with_grace(const Context *ctx, double deadline);
