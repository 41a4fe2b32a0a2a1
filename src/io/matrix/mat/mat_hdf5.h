/* MATLAB's version 7.3, which is HDF5 after a header. It is not left to matio, which would follow
 * links into other files, and unpack every variable to find one. */
#pragma once

#include "io/reading.h"

/* Only in a build with matio. Its errors do not name the file. */
Status mat_hdf5_read(Context *ctx, const Input *input, const ReadOptions *options,
                     Reading *reading);
/* For the program that isolate_by_program names. */
void mat_hdf5_serve(int argc, char **argv);
