/* Where the bundled studies are. */
#pragma once

#include <limits.h>

#include "commands/words.h"

/* Looks beside the program first, so that a build tree and a moved installation both work. */
const char *studies_folder(char folder[PATH_MAX]);
/* The file for a script's name: a bare name finds a bundled study first. */
Status studies_resolve(Context *ctx, const char *name, char path[PATH_MAX]);
/* Appends the studies' names, in order. */
Status studies_list(Context *ctx, Words *names);
