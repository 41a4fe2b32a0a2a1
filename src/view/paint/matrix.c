#include "view/paint/matrix.h"

#include <stdio.h>

#include "view/paint/label.h"
#include "view/terminal/symbols.h"

static int row_ink(Mark mark) {
    static const int inks[] = {INK_PLAIN, INK_SPARED, INK_ATTACK | BOLD, INK_SPARED | BOLD,
                               INK_FAINT};
    return inks[mark];
}

/* Reads downwards, and ends just above the column. */
static void paint_label_down(const Viewer *v, int x, int ink, const char *label) {
    int length = 0, height = v->layout.label_height;
    Glyph glyph;
    for (const char *text = label; *text; length += glyph.width > 0)
        text = screen_next_glyph(&v->screen, text, &glyph);
    for (int y = height - length; *label; y += glyph.width > 0) {
        label = screen_next_glyph(&v->screen, label, &glyph);
        bool cut = y == 0 && length > height && height > 2;
        if (y >= 0 && glyph.width > 0)
            screen_put(&v->screen, 1 + y, x, ink,
                       cut               ? symbol(&v->screen, SYMBOL_CUT)
                       : glyph.width > 2 ? "?"
                                         : glyph.bytes);
    }
}

static const char *block_letter(const Viewer *v, Axis axis, int32_t line) {
    static const char *const letters[] = {"u", "j", "o"};
    const Finding *summary = v->picture->found[FIND_SUMMARY];
    return v->picture->order == IN_BLOCKS && summary ? letters[summary->blocks.of[axis][line]]
                                                     : NULL;
}

static int cell_x(const ScreenLayout *l, int slot) {
    return l->edge[slot] + (l->edge[slot + 1] - l->edge[slot] - 2) / 2;
}

static void paint_column_head(const Viewer *v, int slot, int32_t column) {
    const ScreenLayout *l = &v->layout;
    bool shifted = v->picture->marks[COLUMNS][column] == ATTACKED;
    int ink =
        (shifted ? INK_SHIFT | BOLD : INK_PLAIN) | (column == v->cursor[COLUMNS] ? REVERSE : 0);
    LabelBuffer buffer;
    const char *label = picture_column_head(v->picture, column, &buffer);
    if (l->label_height > 0 && l->labels_across)
        screen_put(&v->screen, 1, l->edge[slot], ink, label);
    else if (l->label_height > 0)
        paint_label_down(v, l->edge[slot], ink,
                         label + labels_are_plain(v->picture->pattern->labels[COLUMNS]));
    const char *mark =
        shifted ? symbol(&v->screen, SYMBOL_SHIFTED) : block_letter(v, COLUMNS, column);
    if (mark && l->top > 1 + l->label_height)
        screen_put(&v->screen, l->top - 1, cell_x(l, slot), shifted ? INK_SHIFT | BOLD : INK_FAINT,
                   mark);
}

static const char *index_text(const Viewer *v, int32_t row, char text[16]) {
    const Bounds *index = picture_shown_index(v->picture, ROWS, row);
    if (!index || v->walk.active || v->picture->marks[ROWS][row] == SWITCHED_OFF)
        return "";
    if (bounds_certainty(*index) != PROVED || index->upper > 999)
        return bounds_certainty(*index) == IMPOSSIBLE ? "-" : index->lower > 999 ? "1k+" : "?";
    snprintf(text, 16, "%d", index->upper);
    return text;
}

static void paint_row_head(const Viewer *v, int y, int32_t row) {
    const Screen *screen = &v->screen;
    Mark mark = v->picture->marks[ROWS][row];
    int ink = row_ink(mark), width = v->layout.label_width;
    LabelBuffer buffer;
    if (mark != UNMARKED)
        screen_put(screen, y, 0, ink, symbol(screen, (Symbol)(SYMBOL_SPARED + (int)mark - SPARED)));
    if (pattern_protects(v->picture->pattern, row))
        screen_put(screen, y, 1, INK_PLAIN, symbol(screen, SYMBOL_PROTECTED));
    paint_label(screen, y, 2, width, ink | (row == v->cursor[ROWS] ? REVERSE : 0),
                picture_label(v->picture, ROWS, row, &buffer));
    const char *letter = block_letter(v, ROWS, row);
    if (v->layout.left >= width + 7)
        screen_printf(screen, y, width + 3, INK_FAINT, "%3s",
                      letter ? letter : index_text(v, row, (char[16]){0}));
    DeviceName name;
    const char *device = v->layout.device_width > 0 ? picture_device(v->picture, row, &name) : NULL;
    if (device)
        paint_label(screen, y, width + 7, v->layout.device_width - 1, INK_FAINT, device);
}

static void paint_cell(const Viewer *v, int y, int slot, int32_t row, int32_t column) {
    const ScreenLayout *l = &v->layout;
    const Screen *screen = &v->screen;
    Mark mark = v->picture->marks[ROWS][row];
    bool shifted = v->picture->marks[COLUMNS][column] == ATTACKED;
    Cell cell = picture_cell(v->picture, row, column);
    Symbol shape = (Symbol)cell;
    int ink = cell >= ADDED_ENTRY ? BOLD : row_ink(mark);
    for (int x = l->edge[slot]; mark == ATTACKED && x < l->edge[slot + 1]; x++)
        screen_put(screen, y, x, INK_ATTACK, symbol(screen, SYMBOL_ROW_LINE));
    if (cell == NO_ENTRY && mark == ATTACKED)
        shape = shifted ? SYMBOL_CROSSING : SYMBOL_ROW_LINE, ink = INK_ATTACK;
    else if (cell == NO_ENTRY)
        shape = shifted ? SYMBOL_COLUMN_LINE : SYMBOL_EMPTY, ink = shifted ? INK_SHIFT : INK_FAINT;
    bool here = row == v->cursor[ROWS] && column == v->cursor[COLUMNS];
    screen_put(screen, y, cell_x(l, slot),
               here ? (ink == INK_FAINT ? INK_PLAIN : ink) | REVERSE : ink, symbol(screen, shape));
}

void paint_matrix(const Viewer *v) {
    const Picture *picture = v->picture;
    const ScreenLayout *l = &v->layout;
    const int32_t *rows = picture->line_at[ROWS] + v->scroll[ROWS];
    const int32_t *columns = picture->line_at[COLUMNS] + v->scroll[COLUMNS];
    int width = MIN(l->shown[COLUMNS], picture->pattern->n - v->scroll[COLUMNS]);
    for (int slot = 0; slot < width; slot++)
        paint_column_head(v, slot, columns[slot]);
    if (picture->column_prefix > 0 && l->label_height > 0 && l->left > picture->column_prefix)
        screen_put(&v->screen, 1, l->left - picture->column_prefix - 1, INK_FAINT, "bus:");
    if (l->top > 1 + l->label_height && l->left >= l->label_width + 7 && !v->walk.active)
        screen_put(&v->screen, l->top - 1, l->label_width + 1, INK_FAINT,
                   picture->order == IN_BLOCKS ? "block" : "index");
    for (int i = 0; i < MIN(l->shown[ROWS], picture->pattern->m - v->scroll[ROWS]); i++) {
        paint_row_head(v, l->top + i, rows[i]);
        for (int slot = 0; slot < width; slot++)
            paint_cell(v, l->top + i, slot, rows[i], columns[slot]);
    }
}
