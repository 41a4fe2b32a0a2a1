/* The analyses as commands and the view ask for them. This layer picks the method. */
#pragma once

#include "core/answer.h"

typedef enum { GENERIC, EXACT } Model;

typedef struct {
    Model model;
    double seconds; /* that a search may take */
} Question;

Status analyse_attack(Context *ctx, const Pattern *pattern, const Question *question, Target target,
                      Attack *attack);
/* Allocates one index for each line of the axis. */
Status analyse_indices(Context *ctx, const Pattern *pattern, const Question *question, Axis axis,
                       Bounds **indices);
Status analyse_observe(Context *ctx, const Pattern *pattern, const Question *question,
                       Observability *answer);
