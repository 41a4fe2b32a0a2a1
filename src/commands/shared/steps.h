/* Runs other commands as the steps of one, under its time limit and one progress bar. */
#pragma once

#include "dispatch/call.h"

enum { MOST_STEPS = 56 };

typedef struct {
    const Command *command;
    double weight;          /* its share of the time */
    const char *options[5]; /* names and values; it also gets those that both commands have */
    Pattern *pattern;       /* in place of the call's own */
    bool keeps_pattern;     /* the pattern that the command would store under --as is made */
    Pattern *second;        /* for `diff` */
    double most_seconds;    /* unless 0 */
} Step;

typedef struct {
    Call *call;
    Context outer; /* as it was before the steps took over its progress */
    double time_limit, deadline, total_weight, weight_done;
    const char *task;
    double weight, started, seconds; /* of the step under way */
    double end;                      /* `deadline` is that of the round */
    Call calls[MOST_STEPS];
    int count;
} Steps;

void steps_begin(Steps *steps, Call *call, double total_weight);
void steps_free(Steps *steps);

/* Deals this share of the time that is left out afresh, to steps of this weight in all. */
void steps_begin_round(Steps *steps, double share, double total_weight);
/* What a step of this weight would get now. */
double steps_offer(const Steps *steps, double weight);
/* Passes a step's time on to the others. */
void steps_skip(Steps *steps, double weight);

/* Begins the layout of a network, and returns its time. Since part of one is of no use, that is
 * more than its share. */
double steps_next_layout(Steps *steps, double weight);
/* What a step leaves of its time goes to the others. Its record, and any pattern that it made, last
 * until steps_free. Nothing is stored. */
Status steps_run(Steps *steps, Step step, const Call **done);
