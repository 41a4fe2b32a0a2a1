/* Advice for common slips. It replaces an error that is already set, if it has a better one. */
#pragma once

#include "commands/call.h"

/* For a word that was taken as a pattern's name, but may be an option or its value. */
Status hint_at_option(Call *call, const char *word);
/* For a call that needs the current pattern, when there is none. */
Status hint_at_pattern(Call *call);
