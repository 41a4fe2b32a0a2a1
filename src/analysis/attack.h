/* The smallest attack. Matchings serve the generic model, and the search wherever values or
 * protected sensors count. */
#pragma once

#include "analysis/valuations.h"
#include "core/answer.h"

/* A search that meets its time limit or a cancellation succeeds, with bounds. */
Status analyse_attack(Context *ctx, const Pattern *pattern, const Question *question, Target target,
                      Attack *attack);
/* Need not tell sizes from `ceiling` on apart: bounds that reach it may come with no witness. */
Status analyse_attack_below(Context *ctx, const Pattern *pattern, const Question *question,
                            Target target, int32_t ceiling, Attack *attack);
/* Leaves *fragility as it is, unless rounding could hide an attack smaller than `least`. */
Status check_fragility(Context *ctx, const Pattern *pattern, const Valuations *all, Target target,
                       int32_t least, double deadline, Fragility *fragility);
/* Gives x to an attack of the exact model that lacks it, if that can be done in time. */
Status attack_add_numbers(Context *ctx, const Pattern *pattern, const Question *question,
                          Attack *attack);
