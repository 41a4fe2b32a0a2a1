/* Where the bundled studies are. */
#pragma once

#include <limits.h>

#include "session/session.h"

/* The file for a script's name: a bare name finds a bundled study first. */
Status studies_resolve(Context *ctx, const char *name, char path[PATH_MAX]);
/* Appends the studies' names, in order. */
Status studies_list(Context *ctx, Words *names);

extern const Studies BUNDLED_STUDIES;
