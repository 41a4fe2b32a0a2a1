/* The cheapest change that raises the cospark, or mends chosen assets. */
#pragma once

#include "plan/plan_request.h"

Status analyse_harden(Context *ctx, const Pattern *pattern, const Question *question,
                      const Hardening *request, Plan *plan);
