#pragma once

#include <stdio.h>

#include "report/report.h"

/* How many sensors have each index, and perhaps beside that how many will with the plan. */
void write_histogram(FILE *file, const Report *report, bool with_plan);
