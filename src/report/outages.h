#pragma once

#include <stdio.h>

#include "report/report.h"

/* What each line's outage loses. It writes nothing for a pattern that is no grid. */
Status write_outages(Context *ctx, FILE *file, const Report *report);
