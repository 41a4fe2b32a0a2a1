#include "view/state/walk.h"

#include "view/state/requests.h"
#include "view/state/trace.h"

enum { LAST_MOMENT = INT32_MAX };

static void go_to_column(Viewer *v, int32_t column, int32_t moment) {
    v->walk.v = column;
    v->walk.moment = moment;
    int32_t traced = trace_is_over(v) ? trace_best_column(&v->walk, column) : column;
    viewer_request(v, FIND_STEP, (Target){ON_STATE, traced});
    v->cursor[COLUMNS] = traced;
    viewer_refresh(v);
}

void walk_toggle(Viewer *v) {
    if (v->walk.active) {
        v->walk.active = false;
        viewer_forget(v, FIND_STEP);
        viewer_refresh(v);
    } else if (pattern_has(v->picture->pattern, FACT_PROTECTED)) {
        viewer_say(v, "The paper's method does not cover protected sensors.");
    } else if (counts_devices(v->picture->pattern, v->picture->question.by)) {
        viewer_say(v, "The paper's method counts sensors, not devices.");
    } else {
        v->walk.active = true;
        v->walk.sizes.count = 0;
        go_to_column(v, 0, 0);
    }
}

void walk_skip(Viewer *v, int direction) {
    if (!v->walk.active) {
        walk_toggle(v);
        return;
    }
    int32_t column = v->walk.v + direction;
    if (column >= 0 && column <= MIN(v->walk.sizes.count, v->picture->pattern->n))
        go_to_column(v, column, LAST_MOMENT);
}

void walk_step(Viewer *v, int direction) {
    const PaperStep *step = trace_step(v);
    if (!v->walk.active)
        walk_toggle(v);
    if (!step)
        return;
    int32_t moment = v->walk.moment + direction;
    if (direction < 0 && (moment < 0 || trace_is_over(v))) {
        walk_skip(v, -1);
    } else if (!trace_is_over(v) && moment > step->count + 1) {
        go_to_column(v, v->walk.v + 1, v->walk.v + 1 == v->picture->pattern->n ? LAST_MOMENT : 0);
    } else if (!trace_is_over(v)) {
        v->walk.moment = moment;
        if (trace_tried_row(v) != NONE)
            v->cursor[ROWS] = trace_tried_row(v);
        viewer_refresh(v);
    }
}
