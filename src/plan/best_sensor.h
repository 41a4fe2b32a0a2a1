/* One sensor to add next: the first of a cheapest plan that raises the cospark by one. */
#pragma once

#include "analysis/question.h"

typedef struct {
    char sensor[LABEL_LIMIT + 8]; /* as `mutate add-sensor` takes it */
    int32_t target, count;        /* of that plan */
    bool is_proved;
} BestSensor;

/* It chooses among the usual candidates of `harden`, and fails if none would help. */
Status find_best_sensor(Context *ctx, const Pattern *pattern, const Question *question,
                        BestSensor *best);
