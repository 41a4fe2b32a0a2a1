/* The sections of a report that each word one command's record. */
#pragma once

#include <stdio.h>

#include "report/report.h"

void write_spread(FILE *file, const Report *report);
Status write_observability(Context *ctx, FILE *file, const Report *report);
/* These two write nothing where they do not apply. */
Status write_devices(Context *ctx, FILE *file, const Report *report);
void write_asset_indices(FILE *file, const Report *report);
