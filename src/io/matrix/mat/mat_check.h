/* Checks a MATLAB file of version 4 or 5 before matio sees it. matio reads a file that is cut short
 * as zeros, ignores checksums, and allocates whatever a header claims. */
#pragma once

#include "io/stream/inflate.h"

bool mat_is_version_4(const Input *input);
bool mat_is_version_5(const Input *input);
bool mat_is_version_7_3(const Input *input);

Status mat_check_version_4(Context *ctx, const Input *input);
/* Gives the same file without compression. */
Status mat_check_version_5(Context *ctx, const Input *input, Bytes *plain, size_t *allowance);
