#pragma once

#include <stdio.h>

#include "report/report.h"

/* How many sensors have each index, by that record. Those of `after` stand beside them. */
void write_histogram(FILE *file, const Marks *marks, const Record *index, const Record *after);
