/* A pattern as a CSV table, with a header and labels. */
#pragma once

#include <stdio.h>

#include "core/context.h"

Status table_write(Context *ctx, FILE *file, const void *pattern);
