/* spc.patterns: an empty table that stands for the workspace. */
#pragma once

#include "lua/interpreter.h"

void push_workspace_table(lua_State *state);
bool is_workspace_table(lua_State *state, int index);
/* Pushes a plain table with the patterns as they are now. */
void push_workspace_copy(lua_State *state);
/* spc.current() */
int current_pattern(lua_State *state);
