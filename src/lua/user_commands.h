#pragma once

#include "lua/interpreter.h"

/* spc.command(name, function [, help]) */
int define_command(lua_State *state);
