#include "view/keys/keys.h"

#include <limits.h>
#include <string.h>
#include <wchar.h>

#include "view/state/changes.h"
#include "view/state/cursor.h"
#include "view/state/requests.h"
#include "view/state/walk.h"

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
    viewer_forget(v, FIND_BEST_SENSOR);
    viewer_forget(v, FIND_EXPOSURE);
    viewer_refresh(v);
}

static void weigh_exposure(Viewer *v, int unused) {
    (void)unused;
    viewer_say(v, "Looking for the worst exposure; Esc stops.");
    viewer_request(v, FIND_EXPOSURE, (Target){ANY_ATTACK});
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
    int32_t code;
    void (*act)(Viewer *viewer, int argument);
    int argument;
} Binding;

typedef struct {
    const char *keys, *help;
    Binding bindings[10];
} KeyGroup;

// clang-format off
static const KeyGroup ACTIONS[] = {
    {"arrows h j k l", "move; so do a click and the mouse wheel",
     {{UP, move_down, -1}, {DOWN, move_down, 1}, {'k', move_down, -1}, {'j', move_down, 1},
      {LEFT, move_across, -1}, {RIGHT, move_across, 1}, {'h', move_across, -1},
      {'l', move_across, 1}, {WHEEL_UP, move_down, -WHEEL_LINES},
      {WHEEL_DOWN, move_down, WHEEL_LINES}}},
    {"PgUp PgDn H L", "a page up, down, left or right",
     {{PAGE_UP, page_down, -1}, {PAGE_DOWN, page_down, 1}, {'B' & CONTROL, page_down, -1},
      {'F' & CONTROL, page_down, 1}, {'H', page_across, -1}, {'L', page_across, 1}}},
    {"g G Home End", "the first or last row; the first or last column, as with 0 $",
     {{'g', move_down, -INT_MAX}, {'G', move_down, INT_MAX}, {HOME, move_across, -INT_MAX},
      {END, move_across, INT_MAX}, {'0', move_across, -INT_MAX}, {'$', move_across, INT_MAX}}},
    {"/ n N", "search the labels; the next or previous match",
     {{'/', set_mode, SEARCHING}, {'n', move_to_match, 1}, {'N', move_to_match, -1}}},
    {"a A", "the next or previous attacked row",
     {{'a', move_to_attacked, 1}, {'A', move_to_attacked, -1}, {'\t', move_to_attacked, 1}}},
    {"o O", "order: as loaded, attack first, weakest first, in blocks",
     {{'o', cycle_order, 1}, {'O', cycle_order, -1}}},
    {"z - +", "zoom out to the overview, and back",
     {{'z', zoom, 0}, {'-', zoom, -1}, {'+', zoom, 1}}},
    {"Enter s Esc", "the smallest attack through this sensor; on this state; of all",
     {{'\n', focus, 0}, {'s', focus, 1}, {ESCAPE, go_back}}},
    {"Space d x", "switch this sensor, or its device, off or on; toggle this entry",
     {{' ', change_toggle, 0}, {'d', change_toggle_device}, {'x', change_toggle, 1}}},
    {"i", "add a sensor, on this state or on those that you type", {{'i', change_begin_adding}}},
    {"b w", "add the best sensor; say the worst that can hide in the noise",
     {{'b', change_seek_best}, {'w', weigh_exposure}}},
    {"u r", "undo or redo", {{'u', change_step, -1}, {'r', change_step, 1}}},
    {"e", "start or stop following Algorithm 1", {{'e', explain}}},
    {". , > <", "a step of it forward or back; a whole column",
     {{'.', walk_step, 1}, {',', walk_step, -1}, {'>', walk_skip, 1}, {'<', walk_skip, -1}}},
    {"?", "list the signs and the keys", {{'?', set_mode, SHOWING_KEYS}}},
    {"q", "leave, and keep or discard the changes", {{'q', leave}}},
};
// clang-format on

bool keys_describe(size_t i, const char **keys, const char **help) {
    if (i >= COUNT_OF(ACTIONS))
        return false;
    *keys = ACTIONS[i].keys;
    *help = ACTIONS[i].help;
    return true;
}

static void edit_text(char text[TYPED_SIZE], int32_t code) {
    size_t length = strlen(text);
    if (code == ERASE) {
        while (length > 0 && (text[--length] & 0xC0) == 0x80) {
        }
        text[length] = '\0';
    } else if (code == ('U' & CONTROL)) {
        text[0] = '\0';
    } else if (code >= ' ' && code < UP && length + MB_LEN_MAX < TYPED_SIZE) {
        size_t added = wcrtomb(text + length, (wchar_t)code, &(mbstate_t){0});
        text[length + (added == (size_t)-1 ? 0 : added)] = '\0';
    }
}

static void take_typing(Viewer *v, int32_t code) {
    bool is_search = v->mode == SEARCHING;
    if (code != '\n' && code != ESCAPE) {
        edit_text(is_search ? v->query : v->sensor, code);
        return;
    }
    v->mode = BROWSING;
    v->match_axis = ROWS;
    if (code == '\n' && is_search)
        move_to_match(v, 0);
    else if (code == '\n' && *v->sensor)
        change_add(v, v->sensor);
}

static void browse(Viewer *v, Key key) {
    if (key.code == CLICK)
        move_to_point(v, key.y, key.x);
    for (size_t i = 0; i < COUNT_OF(ACTIONS); i++)
        for (size_t j = 0; j < COUNT_OF(ACTIONS[i].bindings); j++)
            if (ACTIONS[i].bindings[j].code == key.code)
                ACTIONS[i].bindings[j].act(v, ACTIONS[i].bindings[j].argument);
}

bool keys_have_more_help(const Viewer *v) {
    return v->first_help_line + (size_t)MAX(v->screen.height - 1, 1) <
           LINES_OF_SIGNS + COUNT_OF(ACTIONS);
}

/* In a window too small for the list, Down and Space scroll it. */
static void scroll_keys(Viewer *v, int32_t code) {
    if (keys_have_more_help(v) && (code == DOWN || code == 'j' || code == ' ')) {
        v->first_help_line++;
        return;
    }
    v->first_help_line = 0;
    v->mode = BROWSING;
}

void keys_handle(Viewer *v, Key key) {
    v->message[0] = '\0';
    if (v->mode == SEARCHING || v->mode == ADDING)
        take_typing(v, key.code);
    else if (v->mode == SHOWING_KEYS)
        scroll_keys(v, key.code);
    else if (v->mode == BROWSING)
        browse(v, key);
    else if (key.code == 'y' || key.code == 'n' || key.code == ESCAPE)
        v->mode = key.code == 'y' ? KEEPING : key.code == 'n' ? LEAVING : BROWSING;
}
