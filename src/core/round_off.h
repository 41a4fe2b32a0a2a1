/* Tiny values that may be what arithmetic left of a zero. */
#pragma once

#include "core/pattern.h"

/* By size. */
double largest_value(const Pattern *pattern);
/* The size up to which they may be. 0 if the pattern has none. */
double pattern_round_off(const Pattern *pattern);
/* What to give --zero-below. */
double round_off_advice(double level);
/* Whether no choice of units explains the values up to this level: they are of full precision, and
 * all rows and columns are of a like size. */
bool round_off_is_plain(const Pattern *pattern, double level);
