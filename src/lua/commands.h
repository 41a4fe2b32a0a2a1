/* The commands that need Lua. */
#pragma once

#include "dispatch/registry.h"

extern const Command RUN_COMMAND, LUA_COMMAND;
