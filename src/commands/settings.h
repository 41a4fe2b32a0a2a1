#pragma once

#include "commands/session.h"

void settings_reset(Session *session);
/* What `set NAME VALUE` does; the program's options use it too. */
Status settings_apply(Session *session, const char *name, const char *value);
