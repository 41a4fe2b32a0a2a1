/* Maximum matching between rows and columns. Its size is the structural rank. */
#pragma once

#include "generic/matching/locality.h"
#include "generic/matching/matching_state.h"

/* A greedy pass, then push-relabel: O(n nnz) at worst and near O(nnz) in practice. */
Status matching_find(Context *ctx, const Pattern *pattern, Matching *matching);
/* The same for a pattern that is as local as it will get, and in its new numbering. */
Status matching_find_local(Context *ctx, const Local *local, Matching *matching);
void matching_free(Matching *matching);
