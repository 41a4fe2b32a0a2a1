/* Writes a pattern as SciPy's save_npz does, or a dynamic system as the dense arrays A and C. */
#pragma once

#include <stdio.h>

#include "core/context.h"

Status npz_write(Context *ctx, FILE *file, const void *pattern);
