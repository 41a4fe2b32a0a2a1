/* A pattern's recipe in a workspace file. */
#pragma once

#include <stdio.h>

#include "io/stream/input.h"

void recipe_lines_write(FILE *file, const char *recipe);
/* The caller frees the recipe. */
Status recipe_lines_read(Context *ctx, const Input *input, char **recipe);
