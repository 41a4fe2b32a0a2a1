#include "view/state/requests.h"

#include <string.h>

#include "view/state/trace.h"

static const double SHOWN_SECONDS = 3;

void viewer_forget(Viewer *v, FindingKind kind) {
    job_abandon(&v->jobs[kind], &v->abandoned);
    picture_keep(v->picture, kind, NULL);
    if (v->deferred_kind == kind)
        v->deferred_kind = FIND_SUMMARY;
}

void viewer_request(Viewer *v, FindingKind kind, Target target) {
    viewer_forget(v, kind);
    v->requested_at = clock_seconds();
    if (kind != FIND_SUMMARY && !v->picture->found[FIND_SUMMARY]) {
        v->deferred_kind = kind;
        v->deferred_target = target;
        return;
    }
    v->jobs[kind] =
        job_start(v->ctx, finding_compute, finding_free, picture_request(v->picture, kind, target));
    if (!v->jobs[kind])
        viewer_say(v, "This cannot be analysed: memory is short, or no thread can be started.");
}

static bool is_matching_of(const Finding *finding, const bool *rows, int32_t count) {
    return finding && memcmp(finding->shown, rows, (size_t)count * sizeof *rows) == 0;
}

/* The matching that is drawn is that of the rows that the words are about. */
static void request_matching(Viewer *v) {
    Picture *picture = v->picture;
    bool has_words =
        v->walk.active ? picture->found[FIND_STEP] != NULL : picture_attack(picture) != NULL;
    AUTO_FREE bool *rows = has_words ? picture_spared_rows(picture) : NULL;
    if (rows && v->walk.active && trace_tried_row(v) != NONE)
        rows[trace_tried_row(v)] = true;
    const Job *job = v->jobs[FIND_MATCHING];
    if (rows &&
        is_matching_of(job ? job->data : picture->found[FIND_MATCHING], rows, picture->pattern->m))
        return;
    viewer_forget(v, FIND_MATCHING);
    Finding *finding = rows ? picture_request(picture, FIND_MATCHING, (Target){ANY_ATTACK}) : NULL;
    if (!finding)
        return;
    finding->shown = TAKE(rows);
    v->requested_at = clock_seconds();
    v->jobs[FIND_MATCHING] = job_start(v->ctx, finding_compute, finding_free, finding);
}

void viewer_refresh(Viewer *v) {
    if (v->walk.active)
        trace_mark(v);
    else
        picture_mark_attack(v->picture);
    request_matching(v);
    if (v->picture->order != AS_LOADED && picture_arrange(v->ctx, v->picture) != SPC_OK)
        viewer_say(v, "%s", v->ctx->error);
}

static void measure_labels(Viewer *v) {
    const Picture *picture = v->picture;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        v->label_cells[axis] = picture_label_width(picture, axis);
    v->label_cells[COLUMNS] -= labels_are_plain(picture->pattern->labels[COLUMNS]); /* no "c" */
    v->label_cells[COLUMNS] -= picture->column_prefix;
    v->device_cells = picture_device_width(picture);
}

void viewer_restart(Viewer *v) {
    for (int kind = 0; kind < FINDING_KINDS; kind++)
        viewer_forget(v, (FindingKind)kind);
    v->walk.active = false;
    if (picture_follow_rows(v->ctx, v->picture) != SPC_OK) {
        v->mode = OUT_OF_ROOM;
        return;
    }
    v->cursor[ROWS] = MIN(v->cursor[ROWS], v->picture->pattern->m - 1);
    measure_labels(v);
    viewer_request(v, FIND_SUMMARY, (Target){ANY_ATTACK});
    viewer_refresh(v);
}

static bool lacks_index_on_screen(const Viewer *v, int32_t end) {
    for (int32_t place = v->scroll[ROWS]; place < end; place++)
        if (!picture_shown_index(v->picture, ROWS, v->picture->line_at[ROWS][place]))
            return true;
    return false;
}

/* A search for all indices may take a minute, so the rows on screen get a brief one of their own.
 */
void request_shown_indices(Viewer *v) {
    const Picture *picture = v->picture;
    int32_t end = MIN(v->scroll[ROWS] + v->layout.shown[ROWS], picture->pattern->m);
    bool must_wait = v->jobs[FIND_COSPARK] || v->jobs[FIND_ROW_INDICES];
    if (!must_wait || v->jobs[FIND_SHOWN_INDICES] || v->overview ||
        !needs_search(picture->pattern, &picture->question) || !lacks_index_on_screen(v, end))
        return;
    Finding *finding = picture_request(picture, FIND_SHOWN_INDICES, (Target){ANY_ATTACK});
    bool *shown = finding ? mem_zeroed((size_t)picture->pattern->m, sizeof *shown) : NULL;
    if (!shown) {
        finding_free(finding);
        return;
    }
    for (int32_t place = v->scroll[ROWS]; place < end; place++)
        shown[picture->line_at[ROWS][place]] = true;
    finding->shown = shown;
    finding->question.seconds = MIN(finding->question.seconds, SHOWN_SECONDS);
    v->jobs[FIND_SHOWN_INDICES] = job_start(v->ctx, finding_compute, finding_free, finding);
}
