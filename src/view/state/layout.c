#include "view/state/layout.h"

#include "view/state/cursor.h"

enum {
    COLUMN_CELLS = 2,
    ROW_MARGIN = 7,
    NARROWEST_WITH_DEVICES = 40,
    OVERVIEW_SLICE = 1 << 20,
    WIDE_ENOUGH_FOR_A_REASON = 140
};

/* Gives every column the width of its label, if all of them then fit. */
static bool fit_labels_across(Viewer *v) {
    ScreenLayout *l = &v->layout;
    int32_t n = v->picture->pattern->n;
    l->edge[0] = l->left;
    for (int32_t place = 0; place < n; place++) {
        if (place == MOST_SHOWN_COLUMNS || l->edge[place] > v->screen.width)
            return false;
        LabelBuffer buffer;
        int width = text_width(
            picture_column_head(v->picture, v->picture->line_at[COLUMNS][place], &buffer));
        l->edge[place + 1] = l->edge[place] + MAX(width, 2) + 1;
    }
    return l->edge[n] <= v->screen.width + 1;
}

static void lay_out_detail(Viewer *v, int spare_height) {
    ScreenLayout *l = &v->layout;
    l->labels_across = fit_labels_across(v);
    int wanted = l->labels_across ? 1 : MIN(v->label_cells[COLUMNS], MAX(spare_height * 2 / 5, 1));
    l->label_height = spare_height >= 3 ? wanted : 0;
    l->shown[COLUMNS] = MIN(MAX((v->screen.width - l->left) / COLUMN_CELLS, 1), MOST_SHOWN_COLUMNS);
    if (l->labels_across)
        l->shown[COLUMNS] = v->picture->pattern->n;
    for (int i = 0; !l->labels_across && i <= l->shown[COLUMNS]; i++)
        l->edge[i] = l->left + i * COLUMN_CELLS;
}

/* A step scrolls just enough; a jump puts the cursor in the middle. */
static void follow_cursor(Viewer *v, Axis axis) {
    int32_t place = cursor_place(v, axis), shown = v->layout.shown[axis], *first = &v->scroll[axis];
    if (place < *first - 1 || place > *first + shown)
        *first = place - shown / 2;
    *first = MAX(MIN(*first, place), place - shown + 1);
    *first = MAX(MIN(*first, pattern_count(v->picture->pattern, axis) - shown), 0);
}

static void prepare_overview(Viewer *v) {
    const ScreenLayout *l = &v->layout;
    if (bins_prepare(v->ctx, &v->bins, v->picture, l->shown[ROWS] * DOTS_DOWN,
                     l->shown[COLUMNS] * DOTS_ACROSS) == SPC_OK) {
        v->overview_ready = bins_fill(&v->bins, v->picture, OVERVIEW_SLICE);
    } else {
        v->overview = false;
        viewer_say(v, "%s", v->ctx->error);
    }
}

static void lay_out(Viewer *v, int reason_height) {
    ScreenLayout *l = &v->layout;
    int height = v->screen.height, width = v->screen.width;
    /* A small window gives up the reason first, then the key hints, the legend, the labels and the
     * status. */
    l->reason_height = reason_height;
    l->footer = height - l->reason_height - (height >= 12 ? 3 : height >= 8 ? 2 : height >= 3);
    l->label_width = MAX(MIN(v->label_cells[ROWS], width / 4), 0);
    bool shows_devices = v->device_cells > 0 && !v->overview && width >= NARROWEST_WITH_DEVICES;
    l->device_width = shows_devices ? MIN(v->device_cells, width / 6) + 1 : 0;
    l->left = MIN(l->label_width + ROW_MARGIN + l->device_width, MAX(width - COLUMN_CELLS, 0));
    int spare = l->footer - 2;
    l->label_height = spare >= 3;
    l->shown[COLUMNS] = MAX(width - l->left, 1);
    if (!v->overview)
        lay_out_detail(v, spare);
    l->top = 1 + l->label_height + (spare >= 2);
    l->shown[ROWS] = MAX(l->footer - l->top, 1);
}

void layout_update(Viewer *v) {
    int height = v->screen.height;
    bool has_room_for_two = height >= 18 && v->screen.width < WIDE_ENOUGH_FOR_A_REASON;
    lay_out(v, height < 14 ? 0 : 1 + has_room_for_two);
    /* A brief reason is better than hiding the last row. */
    if (has_room_for_two && !v->overview && v->layout.shown[ROWS] + 1 == v->picture->pattern->m)
        lay_out(v, 1);
    if (v->overview) {
        prepare_overview(v);
    } else {
        follow_cursor(v, ROWS);
        follow_cursor(v, COLUMNS);
    }
}
