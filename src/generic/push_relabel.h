#pragma once

#include "generic/matching.h"

/* Grows any matching into a maximum one. */
Status push_relabel(Context *ctx, const Pattern *pattern, Matching *matching);
