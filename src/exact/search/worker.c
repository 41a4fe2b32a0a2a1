#include "exact/search/worker.h"

enum { WORK_BETWEEN_LOOKS = 1 << 16 }; /* at the clock */

void worker_allow(Worker *w, int64_t work, const atomic_int *attained_by, int32_t part) {
    w->stop_at = w->searcher.finder.tableau.work + work;
    w->attained_by = attained_by;
    w->part = part;
    w->late = false;
}

bool worker_is_late(void *worker) {
    Worker *w = worker;
    int64_t work = w->searcher.finder.tableau.work + w->searcher.scribe.tableau.work;
    if (work >= w->next_look) {
        w->next_look = work + WORK_BETWEEN_LOOKS;
        w->late = context_cancelled(w->ctx) || clock_seconds() >= *w->deadline;
        if (w->progress && w->progress->task)
            (void)context_report(w->ctx, w->progress);
    }
    return w->late;
}

bool worker_must_stop(void *worker) {
    Worker *w = worker;
    return worker_is_late(w) || w->searcher.finder.tableau.work > w->stop_at ||
           (w->attained_by && *w->attained_by < w->part);
}
