#pragma once

#include "dispatch/registry.h"

extern const Command HISTORY_COMMAND;
