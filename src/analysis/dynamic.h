/* Attacks, indices and observability of a dynamic system, where a sensor counts as attacked if any
 * of its history is false. The callers are the analyses of the same names. */
#pragma once

#include "analysis/index_request.h"
#include "analysis/question.h"

Status dynamic_attack(Context *ctx, const Pattern *pattern, const Question *question, Target target,
                      int32_t ceiling, Attack *attack);
/* Into indices->at, which has room. */
Status dynamic_indices(Context *ctx, const Pattern *pattern, const Question *question,
                       const IndexRequest *request, Indices *indices);
Status dynamic_observe(Context *ctx, const Pattern *pattern, const Question *question,
                       Observability *answer);
