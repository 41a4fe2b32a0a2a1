/* Matrix Market: coordinate and array, every field and symmetry. Labels and protected rows travel
 * in comments that other programs skip. */
#pragma once

#include <stdio.h>

#include "io/reading.h"

Likeness matrix_market_detect(const Input *input);
Status matrix_market_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
Status matrix_market_write(Context *ctx, FILE *file, const void *pattern);
