#include "view/viewer.h"

#include "view/keys/keys.h"
#include "view/paint/frame.h"
#include "view/paint/help.h"
#include "view/paint/matrix.h"
#include "view/paint/overview.h"
#include "view/state/answers.h"
#include "view/state/layout.h"
#include "view/state/requests.h"

enum { IDLE_MS = 250, BUSY_MS = 40 };

static void paint(Viewer *v) {
    layout_update(v);
    screen_clear();
    if (v->mode == SHOWING_KEYS) {
        paint_help(v);
    } else {
        (v->overview ? paint_overview : paint_matrix)(v);
        paint_frame(v);
    }
    screen_show();
}

static void interact(Viewer *v) {
    while (v->mode < LEAVING && !context_cancelled(v->ctx)) {
        layout_update(v);
        bool busy = take_quick_answers(v);
        if (v->mode == OUT_OF_ROOM)
            return;
        paint(v);
        request_shown_indices(v);
        bool drawing = v->overview && !v->overview_ready;
        Key key = screen_key(&v->screen, drawing ? 0 : busy ? BUSY_MS : IDLE_MS);
        v->untouched &= key.code == NO_KEY;
        if (key.code != NO_KEY)
            keys_handle(v, key);
    }
}

Status viewer_run(Session *session, Picture *picture, Target focus, bool *keep) {
    Viewer v = {&session->ctx, picture};
    TRY(screen_open(session, &v.screen));
    v.cursor[ROWS] = focus.kind == THROUGH_SENSOR ? focus.position : 0;
    viewer_restart(&v);
    if (focus.kind != ANY_ATTACK)
        viewer_request(&v, FIND_FOCUS, focus);
    v.untouched = focus.kind == ANY_ATTACK;
    interact(&v);
    screen_close(&v.screen);
    for (int kind = 0; kind < FINDING_KINDS; kind++)
        job_abandon(&v.jobs[kind], &v.abandoned);
    jobs_collect(&v.abandoned, true);
    positions_free(&v.walk.sizes);
    bins_free(&v.bins);
    *keep = v.mode == KEEPING;
    return v.mode == OUT_OF_ROOM ? OUT_OF_MEMORY(&session->ctx) : context_poll(&session->ctx);
}
