/* Which indices are asked for. */
#pragma once

#include "core/pattern.h"

/* Lines that are not asked for still get bounds that hold. Zero asks for all. */
typedef struct {
    Axis axis;
    int32_t below;           /* only those whose index is below this */
    int64_t top;             /* only so many of the weakest */
    const bool *only;        /* by line */
    int32_t attacks;         /* so many of the weakest get a witness, as far as the time allows */
    const Positions *states; /* with COLUMNS: the answer has these alone, which may be flows */
} IndexRequest;

static inline int32_t index_request_count(const Pattern *pattern, const IndexRequest *request) {
    return request->states ? request->states->count : pattern_count(pattern, request->axis);
}
