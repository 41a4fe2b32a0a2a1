/* Where a file names a thing each time that it uses it, Level for level would quietly make two. */
#pragma once

#include "core/labels.h"
#include "io/stream/input.h"

/* `noun` is what the names stand for, such as "state". Only Latin letters are compared so. */
Status warn_of_letter_case(Context *ctx, const Input *input, const Labels *names, const char *noun);
