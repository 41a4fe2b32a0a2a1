/* Completes a matrix whose file declares a symmetry. */
#pragma once

#include "io/reading.h"

/* Adds the other triangle. An entry that the file has on both sides alike counts once, and whatever
 * contradicts the symmetry draws a warning. */
Status symmetry_complete(Context *ctx, const Input *input, Symmetry symmetry, Reading *reading);

/* Whether `upper` is what the symmetry makes of `lower`. Each has a real and an imaginary part. */
bool symmetry_agrees(Symmetry symmetry, const double lower[2], const double upper[2]);
