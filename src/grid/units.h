/* The matrix of a grid is in per unit and radians, and its users think in MW and degrees. Each of
 * these takes any pattern. */
#pragma once

#include "core/pattern.h"

/* What to multiply a row or a state by, for the user's unit. 1 where there is none. */
double row_scale(const Pattern *pattern, int32_t row);
double power_scale(const Pattern *pattern);
double state_scale(const Pattern *pattern);

/* What phase shifters add to a row, or to an asset as a Target has it, in the user's unit. */
double row_offset(const Pattern *pattern, int32_t row);
double asset_offset(const Pattern *pattern, int32_t state);
/* Whether it is an old grid, whose phase shifts were not kept. */
bool pattern_lacks_shifts(const Pattern *pattern);

/* "" for a plain matrix. Without the base MVA, power is in "pu". */
const char *power_unit(const Pattern *pattern);
const char *state_unit(const Pattern *pattern);
/* Of a reading, which for a power is in MW or Mvar whatever the base. */
const char *row_unit(const Pattern *pattern, int32_t row);
