/* The meters that a plan adds or protects, and where they are. */
#pragma once

#include "analysis/network.h"
#include "result/record.h"

typedef struct {
    int32_t row;  /* in the hardened pattern, whose new rows come last */
    int32_t item; /* its line in the plan's table, or NONE */
    bool is_new;
    bool is_second; /* another meter measures the same at the same point */
    Site site;      /* NOWHERE on a plain matrix */
} PlannedMeter;

typedef struct {
    const Pattern *hardened; /* NULL without a plan */
    PlannedMeter *at;
    int32_t count;
} PlanMarks;

/* `plan` is the record of `harden`. The marks are kept in `memory`. */
Status plan_marks_read(Context *ctx, const Pattern *pattern, const Pattern *hardened,
                       const Record *plan, Arena *memory, PlanMarks *marks);
