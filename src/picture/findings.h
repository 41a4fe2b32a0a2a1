/* What the view has analysed. Rows are numbered as in the pattern that it was opened on, although
 * the analysis runs on the edited one, which lacks the sensors that are switched off. */
#pragma once

#include "analysis/exposure_words.h"
#include "core/answer.h"
#include "generic/matching/blocks.h"
#include "generic/paper.h"
#include "picture/what_if.h"
#include "plan/best_sensor.h"

typedef enum {
    FIND_SUMMARY, /* the edited pattern, its matching and blocks */
    FIND_COSPARK,
    FIND_ROW_INDICES,
    FIND_COLUMN_INDICES,
    FIND_SHOWN_INDICES, /* of the rows on screen, until all are known */
    FIND_FOCUS,         /* the attack on one target */
    FIND_STEP,          /* one column of Algorithm 1 */
    FIND_MATCHING,      /* of the rows that the words are about */
    FIND_BEST_SENSOR,
    FIND_EXPOSURE, /* the worst, to one sensor or device */
    FINDING_KINDS
} FindingKind;

typedef struct {
    FindingKind kind;
    Pattern *pattern; /* the original for the summary, which replaces it with the edited one */
    Question question;
    Positions off; /* ascending */
    Words operations;
    Target target;
    bool *shown; /* by row, for FIND_SHOWN_INDICES and FIND_MATCHING */

    Matching matching;
    Blocks blocks;
    Attack attack;
    Indices indices;
    PaperTrace trace;
    BestSensor best;
    char exposure[SENTENCE_SIZE];
} Finding;

/* A request about `pattern`, which for all kinds but the summary has `changes` applied already.
 * NULL when memory runs out. */
Finding *finding_new(FindingKind kind, Pattern *pattern, const WhatIf *changes,
                     const Question *question, Target target);
/* These take a Finding, and suit a Job. */
Status finding_compute(Context *ctx, void *finding);
void finding_free(void *finding);
