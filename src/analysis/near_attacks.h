/* Attacks that rounding to fixed decimals may have hidden in a small matrix. Such rounding also
 * turns entries into zeros, which no elimination can doubt, so this tries the sets of sensors. If
 * each entry is off by half a unit at most, the rows outside a true attack have a singular value
 * below half a unit times the root of their number of entries. */
#pragma once

#include "analysis/question.h"
#include "core/answer.h"

/* Whether every set will be tried. On a larger matrix the search gives up after a while. */
bool near_attacks_are_cheap(const Pattern *pattern);

/* What an answer claims: no attack is smaller than `least`, and none on a line of `axis` smaller
 * than its lower bound in `indices`, which may be NULL. */
typedef struct {
    int32_t least;
    Axis axis;
    const Bounds *indices;
} Claim;

/* Leaves *fragility as it is unless the claim may fail for the values before rounding. */
Status near_attacks_check(Context *ctx, const Pattern *pattern, Counting by, double last_place,
                          Claim claim, Fragility *fragility);
