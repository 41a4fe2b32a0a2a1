/* A sparse matrix as SciPy, MATLAB, Octave, Julia or R prints it: "(3, 2) 0.5" on each line. */
#pragma once

#include "io/reading.h"

Likeness printed_detect(const Input *input);
Status printed_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
