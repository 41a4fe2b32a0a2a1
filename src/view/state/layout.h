/* Where things go on the screen. */
#pragma once

#include "view/state/state.h"

/* Also scrolls to keep the cursor in sight. */
void layout_update(Viewer *viewer);
