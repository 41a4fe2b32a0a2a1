/* The generic cospark from one matching and one pass over the columns. */
#pragma once

#include "core/answer.h"

/* A smallest attack. With sprank below n it has no rows and shifts every unobservable state. */
Status generic_cospark(Context *ctx, const Pattern *pattern, Attack *attack);
