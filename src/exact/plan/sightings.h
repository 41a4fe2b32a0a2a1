/* Which of the rows that are not part of the system would see an attack. */
#pragma once

#include "exact/search/survey.h"

/* Adds those rows to each attack that the solver has found. One that there is no time to work out
 * is dropped. */
Status find_sightings(Solver *solver, const Survey *survey);
