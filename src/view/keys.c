/* The one table of keys, behind their handling, the `?` screen, `help view` and the manual. */
#include <limits.h>
#include <string.h>
#include <wchar.h>

#include "edit/operations.h"
#include "view/viewer.h"

enum { WHEEL_LINES = 3, CONTROL = 0x1F };

static void move_down(Viewer *v, int steps) {
    move_by(v, ROWS, steps);
}

static void move_across(Viewer *v, int steps) {
    move_by(v, COLUMNS, steps);
}

static void page_down(Viewer *v, int direction) {
    move_by(v, ROWS, direction * v->layout.shown[ROWS]);
}

static void page_across(Viewer *v, int direction) {
    move_by(v, COLUMNS, direction * v->layout.shown[COLUMNS]);
}

static void set_mode(Viewer *v, int mode) {
    v->mode = (Mode)mode;
    if (mode == SEARCHING)
        v->query[0] = '\0';
}

static void cycle_order(Viewer *v, int direction) {
    Picture *picture = v->picture;
    picture->order = (Order)(((int)picture->order + ORDER_COUNT + direction) % ORDER_COUNT);
    if (picture_arrange(v->ctx, picture) != SPC_OK)
        viewer_say(v, "%s", v->ctx->error);
    else if (picture->order == IN_BLOCKS)
        viewer_say(v, "Dulmage-Mendelsohn blocks: u under-, j just and o over-determined.");
    move_to_highlight(v);
    v->untouched = !picture_can_arrange(picture);
}

static void zoom(Viewer *v, int direction) {
    v->overview = direction == 0 ? !v->overview : direction < 0;
}

static void toggle(Viewer *v, int entry) {
    Toggle change = {v->cursor[ROWS], entry ? v->cursor[COLUMNS] : NONE};
    if (v->overview)
        viewer_say(v, "Zoom in with z to change something.");
    else if (entry && !operation_suits(operation_named("set"), v->picture->pattern))
        viewer_say(v, "A grid's entries follow from its lines; switch meters with Space.");
    else if (what_if_toggle(v->ctx, &v->picture->changes, change) == SPC_OK)
        viewer_restart(v);
}

/* The device's other sensors follow the one at the cursor. */
static void toggle_device(Viewer *v, int unused) {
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
    bool was_off = what_if_is_toggled(changes, here, NONE);
    Status status = what_if_toggle(v->ctx, changes, (Toggle){here, NONE});
    for (int32_t row = 0; row < v->picture->pattern->m && status == SPC_OK; row++) {
        const char *name = picture_device(v->picture, row, &other);
        if (name && strcmp(name, device) == 0 && what_if_is_toggled(changes, row, NONE) == was_off)
            status = what_if_toggle(v->ctx, changes, (Toggle){row, NONE, .is_joined = true});
    }
    viewer_restart(v);
}

static void step_history(Viewer *v, int direction) {
    WhatIf *changes = &v->picture->changes;
    if (changes->count == (direction < 0 ? 0 : changes->redoable)) {
        viewer_say(v, "Nothing to %s.", direction < 0 ? "undo" : "redo");
        return;
    }
    Toggle change = what_if_step(changes, direction);
    v->cursor[ROWS] = change.row;
    v->cursor[COLUMNS] = change.column == NONE ? v->cursor[COLUMNS] : change.column;
    viewer_restart(v);
}

static void focus(Viewer *v, int on_state) {
    if (v->walk.active)
        walk_toggle(v);
    if (!on_state && v->picture->marks[ROWS][v->cursor[ROWS]] == SWITCHED_OFF) {
        viewer_say(v, "This sensor is switched off.");
    } else {
        viewer_request(v, FIND_FOCUS,
                       (Target){on_state ? ON_STATE : THROUGH_SENSOR, v->cursor[on_state]});
        viewer_refresh(v);
    }
}

static void go_back(Viewer *v, int unused) {
    (void)unused;
    v->walk.active = false;
    viewer_forget(v, FIND_STEP);
    viewer_forget(v, FIND_FOCUS);
    viewer_refresh(v);
}

static void explain(Viewer *v, int unused) {
    (void)unused;
    walk_toggle(v);
}

static void leave(Viewer *v, int unused) {
    (void)unused;
    v->mode = what_if_net_count(&v->picture->changes) > 0 ? ASKING_TO_KEEP : LEAVING;
}

typedef struct {
    const char *keys, *help;
    void (*act)(Viewer *viewer, int argument);
    struct {
        int32_t code;
        int argument;
    } bindings[6];
} KeyAction;

static const KeyAction ACTIONS[] = {
    {"Up Down k j",
     "move up and down; so does the mouse wheel",
     move_down,
     {{UP, -1},
      {DOWN, 1},
      {'k', -1},
      {'j', 1},
      {WHEEL_UP, -WHEEL_LINES},
      {WHEEL_DOWN, WHEEL_LINES}}},
    {"Left Right h l",
     "move left and right; or click",
     move_across,
     {{LEFT, -1}, {RIGHT, 1}, {'h', -1}, {'l', 1}}},
    {"PgUp PgDn",
     "a page up or down",
     page_down,
     {{PAGE_UP, -1}, {PAGE_DOWN, 1}, {'B' & CONTROL, -1}, {'F' & CONTROL, 1}}},
    {"H L", "a page left or right", page_across, {{'H', -1}, {'L', 1}}},
    {"g G", "the first or last row", move_down, {{'g', -INT_MAX}, {'G', INT_MAX}}},
    {"Home End 0 $",
     "the first or last column",
     move_across,
     {{HOME, -INT_MAX}, {END, INT_MAX}, {'0', -INT_MAX}, {'$', INT_MAX}}},
    {"/", "search the labels", set_mode, {{'/', SEARCHING}}},
    {"n N", "the next or previous match", move_to_match, {{'n', 1}, {'N', -1}}},
    {"a A",
     "the next or previous attacked row",
     move_to_attacked,
     {{'a', 1}, {'A', -1}, {'\t', 1}}},
    {"o O",
     "order: as loaded, attack first, weakest first, in blocks",
     cycle_order,
     {{'o', 1}, {'O', -1}}},
    {"z - +", "zoom out to the overview, and back", zoom, {{'z', 0}, {'-', -1}, {'+', 1}}},
    {"Enter s",
     "the smallest attack through this sensor; with s, on this state",
     focus,
     {{'\n', 0}, {'s', 1}}},
    {"Space x",
     "switch this sensor off or on; with x, toggle this entry",
     toggle,
     {{' ', 0}, {'x', 1}}},
    {"d", "switch this sensor's whole device off or on", toggle_device, {{'d', 0}}},
    {"u r", "undo or redo", step_history, {{'u', -1}, {'r', 1}}},
    {"e", "start or stop following Algorithm 1", explain, {{'e', 0}}},
    {". ,", "a step of it forward or back", walk_step, {{'.', 1}, {',', -1}}},
    {"> <", "a column of it forward or back", walk_skip, {{'>', 1}, {'<', -1}}},
    {"Esc", "back to the smallest attack of all", go_back, {{ESCAPE, 0}}},
    {"?", "list the keys", set_mode, {{'?', SHOWING_KEYS}}},
    {"q", "leave, and keep or discard the changes", leave, {{'q', 0}}},
};

bool keys_describe(size_t i, const char **keys, const char **help) {
    if (i >= COUNT_OF(ACTIONS))
        return false;
    *keys = ACTIONS[i].keys;
    *help = ACTIONS[i].help;
    return true;
}

static void edit_query(Viewer *v, int32_t code) {
    size_t length = strlen(v->query);
    if (code == '\n' || code == ESCAPE) {
        v->mode = BROWSING;
        v->match_axis = ROWS;
        if (code == '\n')
            move_to_match(v, 0);
    } else if (code == ERASE) {
        while (length > 0 && (v->query[--length] & 0xC0) == 0x80) {
        }
        v->query[length] = '\0';
    } else if (code >= ' ' && code < UP && length + MB_LEN_MAX < QUERY_SIZE) {
        size_t added = wcrtomb(v->query + length, (wchar_t)code, &(mbstate_t){0});
        v->query[length + (added == (size_t)-1 ? 0 : added)] = '\0';
    }
}

static void browse(Viewer *v, Key key) {
    if (key.code == CLICK)
        move_to_point(v, key.y, key.x);
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++)
        for (size_t j = 0; j < COUNT_OF(ACTIONS[i].bindings); j++)
            if (ACTIONS[i].bindings[j].code == key.code)
                ACTIONS[i].act(v, ACTIONS[i].bindings[j].argument);
}

/* In a window too small for the list, Down and Space scroll it. */
static void scroll_keys(Viewer *v, int32_t code) {
    bool more = v->first_key + (size_t)MAX(v->screen.height - 2, 1) < COUNT_OF(ACTIONS);
    if (more && (code == DOWN || code == 'j' || code == ' ')) {
        v->first_key++;
        return;
    }
    v->first_key = 0;
    v->mode = BROWSING;
}

void keys_handle(Viewer *v, Key key) {
    v->message[0] = '\0';
    if (v->mode == SEARCHING)
        edit_query(v, key.code);
    else if (v->mode == SHOWING_KEYS)
        scroll_keys(v, key.code);
    else if (v->mode == BROWSING)
        browse(v, key);
    else if (key.code == 'y' || key.code == 'n' || key.code == ESCAPE)
        v->mode = key.code == 'y' ? KEEPING : key.code == 'n' ? LEAVING : BROWSING;
}
