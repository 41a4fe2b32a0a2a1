/* The methods that list candidate sensors and add them. */
#pragma once

#include "lua/interpreter.h"

/* p:candidates([list]) */
int list_candidates(lua_State *state);
/* p:with_candidates(candidates, rows) */
int with_candidates(lua_State *state);
