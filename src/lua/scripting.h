/* Starts and ends a session's Lua, with our changes to its standard library. */
#pragma once

#include "lua/interpreter.h"

/* Lua starts when it is first needed, so every way in gets its interpreter from here. */
Status scripting_start(Session *session, Interpreter **interpreter);
void scripting_close(Session *session);
