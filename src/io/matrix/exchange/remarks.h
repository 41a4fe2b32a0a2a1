/* Comments of a Matrix Market file for its rounding, its devices and the like. They do not begin
 * with
 * %%spcospark, since release 1.0 refuses such a line if it does not know it. */
#pragma once

#include <stdio.h>

#include "core/triplets.h"

void remarks_write(FILE *file, const Pattern *pattern);
/* Does nothing for any other comment. */
Status remark_read(Context *ctx, const char *line, Triplets *triplets);
