/* The generic index of every state and every sensor. */
#pragma once

#include "core/answer.h"

/* Fills one index for each line of the axis. */
Status generic_indices(Context *ctx, const Pattern *pattern, Axis axis, Bounds *indices);
