/* Writes a flowsheet back as a list of streams. */
#pragma once

#include <stdio.h>

#include "core/pattern.h"

/* Fails for what no list can hold, and otherwise warns of what it loses. */
Status stream_list_check(Context *ctx, const Pattern *pattern, const char *path, bool *is_whole);
Status stream_list_write(Context *ctx, FILE *file, const void *pattern);
