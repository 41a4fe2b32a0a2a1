/* Keeps a command from replacing a file with something of another kind. */
#pragma once

#include "core/pattern.h"
#include "io/file_kind.h"

/* Call it before output_write. It goes by the content, never the name, and its error names --force.
 */
Status guard_overwrite(Context *ctx, const char *path, FileKind writing, bool force);
/* The same for a file of the right kind that has more than a pattern keeps of it. */
Status guard_set_aside(Context *ctx, const char *path, const Pattern *pattern, FileKind writing);
