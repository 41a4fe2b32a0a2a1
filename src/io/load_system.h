/* Loads a file that may hold the C of a dynamic system, and perhaps its A. */
#pragma once

#include "io/reading.h"

/* As load_file. A file with the variables A and C, which has no one matrix, is a system. */
Status load_system(Context *ctx, const char *path, const ReadOptions *options, Pattern **out);
