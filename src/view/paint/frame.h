/* The header, the legend, the reason and the status line. */
#pragma once

#include "view/state/state.h"

void paint_frame(Viewer *viewer);
