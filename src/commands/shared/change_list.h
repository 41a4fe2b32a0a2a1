/* What an edit did, in a few phrases such as "removed sensor FT-101". */
#pragma once

#include "dispatch/call.h"

/* A list of texts. */
Status list_changes(Call *call, const Pattern *before, const Pattern *after, Value *list);
/* Puts that list as `changes`. */
Status put_changes(Call *call, const Pattern *before, const Pattern *after);
/* The same for a step that is taken already, and so must not fail: it may put nothing. */
void put_step_changes(Call *call, const Pattern *before, const Pattern *after);
/* Prints the pattern's size, and then a line for each change. */
void describe_changes(const Call *call, Printer *out);
