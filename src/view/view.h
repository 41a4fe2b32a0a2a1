#pragma once

#include "commands/command.h"

extern const Command VIEW_COMMAND;
