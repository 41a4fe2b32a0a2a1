/* The rank, the unobservable states and the critical sensors. */
#pragma once

#include "analysis/question.h"
#include "core/answer.h"

/* An elimination that meets its time limit or a cancellation gives bounds on the rank. */
Status analyse_observe(Context *ctx, const Pattern *pattern, const Question *question,
                       Observability *answer);
/* The first row of each device whose loss lowers the rank. Protection does not keep it from
 * failing. */
Status find_critical_devices(Context *ctx, const Pattern *pattern, const Question *question,
                             Positions *leaders, bool *is_proved);
