/* An observable island is joined by the branches whose flow the meters determine. */
#pragma once

#include "core/answer.h"
#include "exact/arithmetic/field.h"

/* `unseen` is a random shift of all that is unobservable, by column of the search. */
Status grid_observable_islands(Context *ctx, const Pattern *pattern, const Scalar *unseen,
                               Observability *answer);
