/* Keeps a snapshot of the workspace against a crash, with no command waiting for it. */
#pragma once

#include "session/session.h"

/* Warns, and keeps nothing, if it cannot start. */
void autosave_start(Session *session, const char *folder);
/* Call it after the workspace may have changed. It is cheap, and does nothing unless started. */
void autosave_update(Session *session);
/* Leaves the snapshot as it stands. */
void autosave_stop(Session *session);
