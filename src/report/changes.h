/* What changed since an earlier pattern. Both write nothing where there is none. */
#pragma once

#include <stdio.h>

#include "report/report.h"

void write_changes_verdict(FILE *file, const Report *report);
void write_changes(FILE *file, const Report *report);
