#include "view/state/answers.h"

#include <time.h>

#include "view/state/changes.h"
#include "view/state/cursor.h"
#include "view/state/requests.h"

static const double BRIEF_SECONDS = 0.05;

/* The summary, the cospark and the indices follow one another. */
static void take_answer(Viewer *v, FindingKind kind) {
    Job *job = v->jobs[kind];
    if (job->status == SPC_OK)
        picture_keep(v->picture, kind, TAKE(job->data));
    else
        viewer_say(v, "%s", job->ctx.error);
    bool go_on = job->status == SPC_OK && kind < FIND_COLUMN_INDICES;
    job_abandon(&v->jobs[kind], &v->abandoned);
    if (go_on)
        viewer_request(v, kind + 1, (Target){ANY_ATTACK});
    if (go_on && v->deferred_kind != FIND_SUMMARY)
        viewer_request(v, v->deferred_kind, v->deferred_target);
    if (kind == FIND_BEST_SENSOR && v->picture->found[kind])
        change_add_best(v, v->picture->found[kind]->best);
    if (kind == FIND_EXPOSURE && v->picture->found[kind])
        viewer_say(v, "%s", v->picture->found[kind]->exposure);
    if (v->mode != OUT_OF_ROOM)
        viewer_refresh(v);
    if (v->untouched)
        move_to_highlight(v);
}

/* Returns whether any analysis is still running. */
static bool take_answers(Viewer *v) {
    bool busy = false;
    for (int kind = 0; kind < FINDING_KINDS; kind++) {
        if (v->jobs[kind] && v->jobs[kind]->finished)
            take_answer(v, (FindingKind)kind);
    }
    for (int kind = 0; kind < FINDING_KINDS; kind++)
        busy |= v->jobs[kind] != NULL;
    jobs_collect(&v->abandoned, false);
    return busy;
}

/* Quick answers are awaited, so that the screen does not flicker and typing ahead works. */
bool take_quick_answers(Viewer *v) {
    double until = v->requested_at + BRIEF_SECONDS;
    bool busy = take_answers(v);
    while (busy && clock_seconds() < until) {
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
        busy = take_answers(v);
    }
    return busy;
}
