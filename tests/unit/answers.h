/* Holds every analysis of a small pattern against exhaustive search on its values. */
#pragma once

#include "oracle.h"
#include "plan/hardening.h"

Question patient_question(Model model);
void check_all_answers(const Pattern *pattern, Model model, const Dense *values);

/* Draws costs, and holds the plan against every other. `candidates` has the request's values. */
void check_plan(const Pattern *pattern, Model model, const Dense *values, const Dense *candidates,
                Hardening request, Rng *rng);

/* Small whole values, so that rows often depend on one another by accident. */
Dense with_small_values(const Dense *dense, Rng *rng);
void protect_some(Dense *dense, Rng *rng);
