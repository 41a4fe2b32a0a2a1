/* MATLAB's .mat files, through matio up to version 7, and as HDF5 from 7.3. */
#pragma once

#include "io/reading.h"

Likeness mat_detect(const Input *input);
Status mat_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
