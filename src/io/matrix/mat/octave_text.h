/* What Octave's `save` writes unless it is told otherwise. */
#pragma once

#include "io/reading.h"

Likeness octave_text_detect(const Input *input);
Status octave_text_read(Context *ctx, Input *input, const ReadOptions *options, Reading *reading);

/* Octave's own binary format is only recognised. */
Likeness octave_binary_detect(const Input *input);
