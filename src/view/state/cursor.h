/* Moving the cursor. */
#pragma once

#include "view/state/state.h"

int32_t cursor_place(const Viewer *viewer, Axis axis);
/* Moves by lines, or in the overview by characters. */
void move_by(Viewer *viewer, Axis axis, int64_t steps);
void move_to_point(Viewer *viewer, int y, int x);
/* Goes to the start of an order, or to the attack if the pattern is larger than the screen. */
void move_to_highlight(Viewer *viewer);
/* Brings an entry of the cursor's row into sight, one of a shifted column if there is any. */
void move_along_row(Viewer *viewer);
void move_to_attacked(Viewer *viewer, int direction);
/* Direction 0 searches forward, starting with the cursor's own line. */
void move_to_match(Viewer *viewer, int direction);
