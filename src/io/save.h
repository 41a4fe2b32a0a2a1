#pragma once

#include "core/pattern.h"

/* Writes in the named format, or for NULL in that of the path's extension, and otherwise Matrix
 * Market. It warns of what the format cannot hold, and *whole says that there was nothing. */
Status save_file(Context *ctx, const Pattern *pattern, const char *path, const char *format,
                 bool *whole);
/* Refuses to let a picture or a workspace replace what is, by its name, the user's data. */
Status spare_data_file(Context *ctx, const char *path, const char *our_beginning);
