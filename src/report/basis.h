/* What the verdict rests on: its model, what is proved, warnings, and limits. */
#pragma once

#include <stdio.h>

#include "report/report.h"

void write_basis(FILE *file, const Report *report);
/* Such as "the plan". Returns their number. */
int name_open_parts(const Report *report, const char *names[REPORT_PARTS]);
