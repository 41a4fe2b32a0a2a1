#pragma once

#include "core/answer.h"

/* A smallest generic attack that meets the target. */
Status generic_attack(Context *ctx, const Pattern *pattern, Target target, Attack *attack);
