/* Lines of "ROW COLUMN [VALUE [IMAGINARY]]", the body of a Matrix Market file. This is the hot
 * path of loading, so the text is cut into blocks that are parsed on all cores. */
#pragma once

#include "core/triplets.h"
#include "io/stream/input.h"

/* Reads from `body` to the end of the input into triplets whose m, n and field are set. */
Status entry_lines_read(Context *ctx, const Input *input, const char *body, Triplets *triplets);

/* A value and the blank after it, with a point or a decimal comma. NULL if there is none. */
const char *entry_scan_value(const char *at, double *value);
/* Fails with the reason that entry_scan_value refused the text at `at`. */
Status entry_value_error(Context *ctx, const Input *input, const char *at);
