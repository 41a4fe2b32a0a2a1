/* Tables of numbers or marks, with or without names, and triplets, which look much like them. */
#pragma once

#include <stdio.h>

#include "io/reading.h"

Status table_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
Status triplet_list_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);
/* Whichever of the two the content is, or an error that says it could be either. */
Status table_or_triplets_read(Context *ctx, Input *input, const ReadOptions *options,
                              Reading *reading);

Status csv_write(Context *ctx, FILE *file, const void *pattern);
