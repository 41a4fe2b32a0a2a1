#pragma once

#include <stdio.h>

#include "report/report.h"

/* A sentence on the sensors, devices or buses that are as weak as those of the smallest attack. */
Status write_weak_points(Context *ctx, FILE *file, const Report *report, Counting by);
