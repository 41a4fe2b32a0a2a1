/* Stepping through Algorithm 1. Each column is traced when the walk reaches it. */
#pragma once

#include "view/state/state.h"

void walk_toggle(Viewer *viewer);
void walk_step(Viewer *viewer, int direction);
void walk_skip(Viewer *viewer, int direction);
