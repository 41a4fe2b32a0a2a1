/* The matrix and its margins, in detail. The cost is that of what is shown. */
#pragma once

#include "view/state/state.h"

void paint_matrix(const Viewer *viewer);
