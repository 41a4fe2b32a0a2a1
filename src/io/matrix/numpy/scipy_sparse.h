/* A sparse matrix from its arrays, as SciPy saves them, or as people do without format or shape. */
#pragma once

#include "io/matrix/numpy/sparse_parts.h"

Status scipy_sparse_read(Context *ctx, const char *file_name, const SparseParts *parts,
                         const ReadOptions *options, Reading *reading);
