/* NumPy's .npy arrays, and .npz archives of them, SciPy's sparse matrices among those. */
#pragma once

#include "io/archive_files.h"

bool npy_detect(const Input *input);
Status npy_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);

bool npz_detect(const Members *members);
Status npz_read(Context *ctx, const Members *members, const ReadOptions *options, Reading *reading);
