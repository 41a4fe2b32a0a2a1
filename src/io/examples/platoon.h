#pragma once

#include "io/reading.h"

Status build_platoon(Context *ctx, const MeterOptions *meters, Pattern **out);
