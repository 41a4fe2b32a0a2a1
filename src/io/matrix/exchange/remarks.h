/* Comments of a Matrix Market file for its rounding, its devices and the like. They do not begin
 * with %%spcospark, since release 1.0 refuses such a line if it does not know it. */
#pragma once

#include <stdio.h>

#include "core/triplets.h"

void remarks_write(FILE *file, const Pattern *pattern);
bool is_remark(const char *line);
/* One of a later release is passed over, unless it must be known. */
Status remark_read(Context *ctx, const char *line, bool must_be_known, Triplets *triplets);
