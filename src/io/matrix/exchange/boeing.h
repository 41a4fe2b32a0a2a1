/* Rutherford-Boeing and Harwell-Boeing files of assembled matrices. */
#pragma once

#include "io/reading.h"

Likeness boeing_detect(const Input *input);
Status boeing_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
