#pragma once

#include "lua/interpreter.h"

/* spc.from_rows(rows [, {n =, values =, row_labels =, column_labels =}]) */
int pattern_from_rows(lua_State *state);
