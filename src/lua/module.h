#pragma once

#include "lua/interpreter.h"

/* Builds the table `spc`. */
int module_open(lua_State *state);
