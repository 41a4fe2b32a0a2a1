/* Hardening in general. Each attack that is still too small gives a covering constraint; the
 * integer program over those found so far gives a lower bound, and its solution is the optimum once
 * no attack beats it. */
#pragma once

#include "exact/plan/choices.h"

/* Leaves the obstacle of an unreachable target to the caller. */
Status exact_harden(Context *ctx, const Choices *choices, Plan *plan);
