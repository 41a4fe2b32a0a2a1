/* The analyses as commands and the view ask for them. This layer picks the method: matchings for
 * the generic model, and the search wherever values or protected sensors count. */
#pragma once

#include "core/answer.h"

typedef enum { GENERIC, EXACT } Model;

#define DEFAULT_TOLERANCE 1e-9

typedef struct {
    Model model;
    double seconds;     /* that a search may take */
    double tolerance;   /* for floating-point values */
    bool wants_numbers; /* x and the changes of a generic attack too, where there are values */
} Question;

/* Fails where the pattern has no values for the exact model. */
Status question_check(Context *ctx, const Pattern *pattern, const Question *question);
bool question_uses_tolerance(const Pattern *pattern, const Question *question);

/* A search that meets its time limit or a cancellation succeeds, with bounds. */
Status analyse_attack(Context *ctx, const Pattern *pattern, const Question *question, Target target,
                      Attack *attack);
/* Allocates one index for each line of the axis. */
Status analyse_indices(Context *ctx, const Pattern *pattern, const Question *question, Axis axis,
                       Bounds **indices);
Status analyse_observe(Context *ctx, const Pattern *pattern, const Question *question,
                       Observability *answer);
/* A grid's observable islands, which are always those of the exact model: the number of each bus's
 * island, or NONE for an isolated bus. */
Status analyse_islands(Context *ctx, const Pattern *pattern, const Question *question,
                       int32_t **island_of, int32_t *count);
