/* The screen that explains the signs and lists the keys. */
#pragma once

#include "view/state/state.h"

void paint_help(const Viewer *viewer);
