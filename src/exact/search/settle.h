/* Settles a solver's goals by searching the reduced system, where there is one. */
#pragma once

#include "exact/search/survey.h"

Status settle_goals(Solver *solver, const Survey *survey);
