/* What a plan must withstand to hold under any one outage. */
#pragma once

#include "analysis/question.h"
#include "exact/plan/demands.h"

typedef struct {
    Context *ctx;
    const Pattern *pattern; /* a grid with all candidates */
    const Question *question;
    bool splitting; /* those that split an island count too */
} OutageHazards;

/* The owner must outlive the result. */
Hazards outage_hazards(OutageHazards *owner);
