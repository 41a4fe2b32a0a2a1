/* The assets of --assets: all, a list with commas, or a file. */
#pragma once

#include "analysis/assets.h"

/* NULL is all. */
Status assets_read(Context *ctx, const Pattern *pattern, const char *given, Assets *assets);
