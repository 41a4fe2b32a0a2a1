/* Takes in the analyses as they finish. */
#pragma once

#include "view/state/state.h"

/* Returns whether any is still running. */
bool take_quick_answers(Viewer *viewer);
