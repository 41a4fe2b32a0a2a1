#pragma once

#include "core/pattern.h"
#include "generic/matching/matching_state.h"

/* Grows any matching into a maximum one. */
Status push_relabel(Context *ctx, const Pattern *pattern, Matching *matching);
