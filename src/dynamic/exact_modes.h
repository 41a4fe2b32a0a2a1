/* The parts modulo a random prime, one for each factor of the characteristic polynomial. A prime
 * can only take for zero what is not, so a lower bound always holds. */
#pragma once

#include "dynamic/modes.h"
#include "dynamic/system.h"

/* For the values as written, or for random ones. The system keeps the result. Gives SPC_CANCELLED
 * also at the deadline. */
Status exact_modes(Context *ctx, Dynamics *dynamics, bool is_drawn, double deadline,
                   const Modes **modes);
