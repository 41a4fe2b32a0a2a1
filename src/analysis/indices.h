/* The index of each sensor or state. */
#pragma once

#include "analysis/index_request.h"
#include "analysis/question.h"
#include "core/answer.h"

Status analyse_indices(Context *ctx, const Pattern *pattern, const Question *question,
                       const IndexRequest *request, Indices *indices);
