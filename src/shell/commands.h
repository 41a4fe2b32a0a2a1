/* The library's commands together with those of Lua and the view. */
#pragma once

#include "session/session.h"

Status shell_add_commands(Session *session);
