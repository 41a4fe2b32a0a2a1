#include "view/state/cursor.h"

#include <string.h>

int32_t cursor_place(const Viewer *v, Axis axis) {
    return v->picture->place_of[axis][v->cursor[axis]];
}

static void move_to_place(Viewer *v, Axis axis, int64_t place) {
    int32_t last = pattern_count(v->picture->pattern, axis) - 1;
    v->cursor[axis] = v->picture->line_at[axis][MAX(MIN(place, last), 0)];
}

static int dots(Axis axis) {
    return axis == ROWS ? DOTS_DOWN : DOTS_ACROSS;
}

static void move_to_character(Viewer *v, Axis axis, int64_t character) {
    int64_t bin = MAX(MIN(character * dots(axis), v->bins.count[axis]), 0);
    move_to_place(v, axis, bin_start(&v->bins, axis, bin));
}

void move_by(Viewer *v, Axis axis, int64_t steps) {
    if (v->overview) {
        move_to_character(v, axis,
                          bin_of(&v->bins, axis, cursor_place(v, axis)) / dots(axis) + steps);
        return;
    }
    move_to_place(v, axis, cursor_place(v, axis) + steps);
    /* Longer moves take the page along. */
    int32_t count = pattern_count(v->picture->pattern, axis);
    if (llabs(steps) > 1)
        v->scroll[axis] = (int32_t)MAX(MIN(v->scroll[axis] + steps, count), 0);
}

void move_to_point(Viewer *v, int y, int x) {
    const ScreenLayout *l = &v->layout;
    if (y < 1 || y >= l->footer)
        return;
    int slot = 0;
    while (!v->overview && slot + 1 < l->shown[COLUMNS] && l->edge[slot + 1] <= x)
        slot++;
    if (y >= l->top)
        (v->overview ? move_to_character
                     : move_to_place)(v, ROWS, y - l->top + (v->overview ? 0 : v->scroll[ROWS]));
    if (x >= l->left && v->overview)
        move_to_character(v, COLUMNS, x - l->left);
    else if (x >= l->left)
        move_to_place(v, COLUMNS, v->scroll[COLUMNS] + slot);
}

void move_along_row(Viewer *v) {
    const Adjacency *rows = &v->picture->pattern->by_row;
    int32_t row = v->cursor[ROWS];
    for (int32_t k = rows->start[row + 1] - 1, shifted = 0; k >= rows->start[row]; k--) {
        bool is_shifted = v->picture->marks[COLUMNS][rows->index[k]] == ATTACKED;
        if (is_shifted || !shifted)
            v->cursor[COLUMNS] = rows->index[k];
        shifted |= is_shifted;
    }
}

/* The next attacked line after the cursor, going round. */
static bool find_attacked(Viewer *v, Axis axis, int direction) {
    int64_t count = pattern_count(v->picture->pattern, axis), from = cursor_place(v, axis) + count;
    for (int64_t step = 1; step <= count; step++) {
        int32_t line = v->picture->line_at[axis][(from + direction * step) % count];
        if (v->picture->marks[axis][line] == ATTACKED) {
            v->cursor[axis] = line;
            return true;
        }
    }
    return false;
}

void move_to_highlight(Viewer *v) {
    const Pattern *p = v->picture->pattern;
    bool as_loaded = v->picture->order == AS_LOADED;
    if (as_loaded && p->m <= v->layout.shown[ROWS] && p->n <= v->layout.shown[COLUMNS])
        return;
    move_to_place(v, COLUMNS, 0);
    move_to_place(v, ROWS, as_loaded ? p->m : 0);
    if (as_loaded && find_attacked(v, ROWS, 1))
        move_along_row(v);
    else
        move_to_place(v, ROWS, 0);
}

void move_to_attacked(Viewer *v, int direction) {
    if (find_attacked(v, ROWS, direction))
        move_along_row(v);
    else if (find_attacked(v, COLUMNS, direction))
        viewer_say(v, "No sensor is attacked; this state can shift all the same.");
    else
        viewer_say(v, "There is no attack to show yet.");
}

/* The rows and then the columns make one ring of labels. */
void move_to_match(Viewer *v, int direction) {
    const Picture *picture = v->picture;
    int64_t m = picture->pattern->m, ring = m + picture->pattern->n;
    int64_t from = v->match_axis == ROWS ? cursor_place(v, ROWS) : m + cursor_place(v, COLUMNS);
    for (int64_t step = direction != 0; *v->query && step <= ring; step++) {
        int64_t at = (from + ring + (direction < 0 ? -step : step)) % ring;
        Axis axis = at < m ? ROWS : COLUMNS;
        int32_t line = picture->line_at[axis][at < m ? at : at - m];
        LabelBuffer buffer;
        if (!strcasestr(picture_label(picture, axis, line, &buffer), v->query))
            continue;
        v->cursor[v->match_axis = axis] = line;
        if (axis == ROWS)
            move_along_row(v);
        return;
    }
    viewer_say(v, *v->query ? "No label contains '%s'." : "Press / to search%s.", v->query);
}
