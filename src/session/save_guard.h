/* Keeps 'workspace save' from replacing patterns that this shell has never held. */
#pragma once

#include "session/session.h"

/* Once a file was loaded or saved, whatever it loses was dropped on purpose. */
Status save_guard_remember(Session *session, const char *path);
/* Scripts write their files anew, so only a command at the prompt is stopped. */
Status save_guard_check(Session *session, const char *path);
