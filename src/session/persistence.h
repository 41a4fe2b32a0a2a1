/* A workspace to and from its file. */
#pragma once

#include "core/words.h"
#include "io/workspace/workspace_file.h"
#include "session/workspace.h"

/* The version of each that is shown. */
Status workspace_patterns(Context *ctx, const Workspace *workspace, PatternSet *set);
/* Writes every pattern, and marks them saved. */
Status workspace_write(Context *ctx, Workspace *workspace, const char *path);
/* Adds the patterns of a file, and lists the names that they got. */
Status workspace_add(Context *ctx, Workspace *workspace, PatternSet set, bool recovering,
                     Words *names);
/* The patterns of a workspace file, which may be compressed. */
Status workspace_read_patterns(Context *ctx, const char *path, PatternSet *set);
