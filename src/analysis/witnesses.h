/* The attacks that attain the indices of the weakest lines. */
#pragma once

#include "analysis/index_request.h"
#include "analysis/problem.h"

/* Makes room for them in `indices`, which has `count` lines. */
Status witnesses_begin(Context *ctx, int32_t count, Indices *indices);
/* Takes the attacks that a finished solver kept for its `wanted` weakest sensors, where they are
 * smaller than those known. */
Status witnesses_from_solver(Problem *problem, Solver *solver, int32_t wanted, Indices *indices);
/* Searches for those that the `wanted` weakest lines still lack, and forgets all others. */
Status witnesses_complete(Context *ctx, const Pattern *pattern, const Question *question,
                          const IndexRequest *request, Indices *indices);
