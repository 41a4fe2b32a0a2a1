/* What an analysis is asked: the model, and how hard to try. */
#pragma once

#include "analysis/devices.h"

typedef enum { GENERIC, EXACT } Model;

#define AUTOMATIC_TOLERANCE (-1.0) /* from how the values were rounded */

typedef struct {
    Model model;
    double seconds;     /* that a search may take */
    double tolerance;   /* for real values; 0 takes them as written */
    bool wants_numbers; /* x and the changes of a generic attack too, where there are values */
    Counting by;
    int32_t at_least; /* no attack is smaller, as is known from elsewhere */
} Question;

/* Fails where the pattern has no values for the exact model, or no buses to count. */
Status question_check(Context *ctx, const Pattern *pattern, const Question *question);
bool question_uses_tolerance(const Pattern *pattern, const Question *question);

/* Whether matchings alone cannot answer it. */
bool needs_search(const Pattern *pattern, const Question *question);
const char *model_name(Model model);
/* A grid's rows are far from generic, so its values count unless the user says otherwise. */
Model default_model(const Pattern *pattern);
/* Whether the pattern is small enough for a cospark that nobody asked for. */
bool is_quick_to_analyse(const Pattern *pattern);
