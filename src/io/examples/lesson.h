#pragma once

#include "io/reading.h"

Status build_lesson(Context *ctx, const MeterOptions *meters, Pattern **out);
