/* The attacks on a dynamic system, as constraints on a plan. */
#pragma once

#include "analysis/routes.h"
#include "exact/plan/choices.h"

/* The routes are those of the pattern with every candidate, and must outlive the hazards. */
Hazards mode_hazards(Routes *routes);
