/* A dense matrix pasted from MATLAB, NumPy or Python: [1 0; 0 1], array([[1, 0], [0, 1]]), or
 * MATLAB's display, which comes in blocks of columns. */
#pragma once

#include "io/reading.h"

Likeness literal_detect(const Input *input);
Status literal_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
