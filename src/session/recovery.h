/* Unsaved work that an interactive shell leaves behind. Each shell writes a file of its own as it
 * ends, and until then keeps a snapshot. What was recovered is removed only once its content is
 * safe somewhere else. */
#pragma once

#include "io/workspace/workspace_file.h"
#include "session/session.h"

/* Appends the files' paths, newest first, without those that this session has recovered. */
Status recovery_list(Session *session, Words *paths);
Status recovery_read(Context *ctx, const char *path, PatternSet *set);
void recovery_remove(const char *path);
/* Removes the files that this session has recovered. */
void recovery_release(Session *session);

/* For the start and the end of an interactive shell. */
void recovery_begin(Session *session);
void recovery_mention(Session *session);
Status recovery_keep(Session *session);
