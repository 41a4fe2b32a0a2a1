#pragma once

#include <stdio.h>

#include "report/report.h"

/* The record of `harden`, with the indices before and after. Without a plan it writes nothing. */
void write_plan(FILE *file, const Report *report);
/* The plan in a sentence or two, with the exposure that it leaves. */
void write_plan_verdict(FILE *file, const Report *report);
