/* The command that opens the full-screen view, or writes it as a picture. */
#pragma once

#include "dispatch/registry.h"

extern const Command VIEW_COMMAND;
