#pragma once

#include "core/pattern.h"

/* Writes in the named format, or for NULL in that of the path's extension, and otherwise Matrix
 * Market. It warns of what the format cannot hold, and *whole says that there was nothing. */
Status save_file(Context *ctx, const Pattern *pattern, const char *path, const char *format,
                 bool *whole);
