/* Sensor lists, as typed by hand: one line a sensor, such as "FT-101: level, flow=0.5". */
#pragma once

#include <stdio.h>

#include "io/reading.h"

Likeness sensor_list_detect(const Input *input);
Status sensor_list_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
Status sensor_list_write(Context *ctx, FILE *file, const void *pattern);
