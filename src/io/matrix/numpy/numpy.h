/* NumPy's .npy arrays, and .npz archives of them, SciPy's sparse matrices among those. */
#pragma once

#include "io/stream/archive_files.h"

Likeness npy_detect(const Input *input);
Status npy_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);

Likeness npz_detect(const Input *input);
Status npz_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
