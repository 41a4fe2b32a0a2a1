/* The fewest columns that are dependent. */
#pragma once

#include "analysis/question.h"
#include "core/answer.h"

/* The attack's columns and x are the dependency. *coherence is NAN where it was not worked out. */
Status analyse_spark(Context *ctx, const Pattern *pattern, const Question *question, Attack *attack,
                     double *coherence);
