#include "view/state/changes.h"

#include <stdio.h>
#include <string.h>

#include "analysis/network.h"
#include "edit/operations.h"
#include "edit/selection.h"
#include "view/state/cursor.h"
#include "view/state/requests.h"

void change_toggle(Viewer *v, int entry) {
    Toggle change = {v->cursor[ROWS], entry ? v->cursor[COLUMNS] : WHOLE_ROW};
    if (v->overview)
        viewer_say(v, "Zoom in with z to change something.");
    else if (entry && !operation_suits(operation_named("set"), v->picture->pattern))
        viewer_say(v, "A grid's entries follow from its lines; switch meters with Space.");
    else if (what_if_toggle(v->ctx, &v->picture->changes, change) == SPC_OK)
        viewer_restart(v);
}

/* The device's other sensors follow the one at the cursor. */
void change_toggle_device(Viewer *v, int unused) {
    (void)unused;
    WhatIf *changes = &v->picture->changes;
    int32_t here = v->cursor[ROWS];
    DeviceName own, other;
    const char *device = picture_device(v->picture, here, &own);
    if (v->overview || !device) {
        viewer_say(v, v->overview ? "Zoom in with z to change something."
                                  : "This sensor is in no device.");
        return;
    }
    bool was_off = what_if_is_toggled(changes, here, WHOLE_ROW);
    Status status = what_if_toggle(v->ctx, changes, (Toggle){here, WHOLE_ROW});
    for (int32_t row = 0; row < v->picture->pattern->m && status == SPC_OK; row++) {
        const char *name = picture_device(v->picture, row, &other);
        if (name && strcmp(name, device) == 0 &&
            what_if_is_toggled(changes, row, WHOLE_ROW) == was_off)
            status = what_if_toggle(v->ctx, changes, (Toggle){row, WHOLE_ROW, .is_joined = true});
    }
    viewer_restart(v);
}

void change_step(Viewer *v, int direction) {
    WhatIf *changes = &v->picture->changes;
    if (changes->count == (direction < 0 ? 0 : changes->redoable)) {
        viewer_say(v, "Nothing to %s.", direction < 0 ? "undo" : "redo");
        return;
    }
    Toggle change = what_if_step(changes, direction);
    v->cursor[ROWS] = change.row;
    v->cursor[COLUMNS] = change.column >= 0 ? change.column : v->cursor[COLUMNS];
    viewer_restart(v);
}

void change_begin_adding(Viewer *v, int unused) {
    (void)unused;
    const Pattern *p = v->picture->pattern;
    LabelBuffer buffer;
    const char *state = picture_label(v->picture, COLUMNS, v->cursor[COLUMNS], &buffer);
    v->mode = ADDING;
    if (!pattern_is_grid(p)) {
        snprintf(v->sensor, sizeof v->sensor, "%s%s", label_needs_prefix(state) ? "label:" : "",
                 state);
        return;
    }
    int length = snprintf(v->sensor, sizeof v->sensor, "inj:%s",
                          picture_column_head(v->picture, v->cursor[COLUMNS], &buffer));
    for (int copy = 2; labels_find(p->labels[ROWS], v->sensor) != NONE; copy++)
        snprintf(v->sensor + length, sizeof v->sensor - (size_t)length, "#%d", copy);
}

/* A meter that was only switched off comes back on. */
static Status add_or_switch_on(Context *ctx, Viewer *v, const char *sensor) {
    Picture *picture = v->picture;
    int32_t row = pattern_is_grid(picture->pattern)
                      ? labels_find(picture->pattern->labels[ROWS], sensor)
                      : NONE;
    bool is_off = row != NONE && what_if_is_toggled(&picture->changes, row, WHOLE_ROW);
    TRY(is_off ? what_if_toggle(ctx, &picture->changes, (Toggle){row, WHOLE_ROW})
               : what_if_add(ctx, &picture->changes, picture->pattern, sensor));
    v->cursor[ROWS] = is_off ? row : picture->pattern->m;
    return SPC_OK;
}

bool change_add(Viewer *v, const char *sensor) {
    Context quiet = {.threads = v->ctx->threads};
    if (add_or_switch_on(&quiet, v, sensor) != SPC_OK) {
        viewer_say(v, "%s", quiet.error);
        return false;
    }
    viewer_restart(v);
    if (v->mode == OUT_OF_ROOM)
        return false;
    move_along_row(v);
    viewer_say(v, "Added %s; u takes it back.",
               picture_label(v->picture, ROWS, v->cursor[ROWS], &(LabelBuffer){0}));
    return true;
}

void change_seek_best(Viewer *v, int unused) {
    (void)unused;
    viewer_say(v, "Looking for the best sensor; Esc stops.");
    viewer_request(v, FIND_BEST_SENSOR, (Target){ANY_ATTACK});
}

void change_add_best(Viewer *v, BestSensor best) {
    if (!change_add(v, best.sensor))
        return;
    const char *on = pattern_is_grid(v->picture->pattern) ? "" : "a sensor on ";
    if (best.count == 1)
        viewer_say(v, "Added %s%s, which is enough for cospark %d.", on, best.sensor, best.target);
    else
        viewer_say(v, "Added %s%s, one of %d in a %splan for cospark %d; b goes on.", on,
                   best.sensor, best.count, best.is_proved ? "cheapest " : "", best.target);
}
