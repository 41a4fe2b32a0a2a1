/* How a pattern was made, as commands that a reader can run again. */
#pragma once

#include <stdio.h>

#include "dispatch/call.h"
#include "dispatch/caution_log.h"

/* Writes the call as a command on the current pattern, below a comment on each file it read. */
void recipe_write_call(FILE *file, const Call *call);
/* Gives the pattern that a call made its recipe: that of the call's pattern, and one more step with
 * its cautions. A lack of memory only leaves it unknown. */
void recipe_extend(const Call *call, const CautionLog *cautions);
/* For a pattern that has just been read from a workspace file, under this name. One that came with
 * its own recipe keeps that. */
void recipe_from_workspace(Pattern *pattern, const char *path, const char *name);
