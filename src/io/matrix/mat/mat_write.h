/* Writes a MATLAB file of version 5, which needs no library: the sparse matrix H, or A and C. */
#pragma once

#include <stdio.h>

#include "core/context.h"

Status mat_write(Context *ctx, FILE *file, const void *pattern);
