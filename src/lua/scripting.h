/* Lua as the shell sees it: the commands `lua` and `run`, and the option --lua. */
#pragma once

#include "commands/session.h"

Status scripting_add_commands(Session *session);
/* Runs a script as the program's whole purpose. `arguments` ends in NULL. */
Status scripting_run_program(Session *session, const char *script, char *const *arguments);
void scripting_close(Session *session);

extern const Command LUA_COMMAND;
