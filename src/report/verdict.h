#pragma once

#include <stdio.h>

#include "report/report.h"

/* The answer in two sentences, what it rests on, and what it does not promise. */
Status write_verdict(Context *ctx, FILE *file, const Report *report);
