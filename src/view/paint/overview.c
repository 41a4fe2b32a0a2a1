#include "view/paint/overview.h"

#include <math.h>
#include <stdio.h>

#include "view/paint/label.h"
#include "view/state/cursor.h"
#include "view/terminal/symbols.h"

static bool band_is_attacked(const Bins *bins, Axis axis, int first, int count) {
    for (int bin = first; bin < MIN(first + count, bins->count[axis]); bin++)
        if (bins->attacked[axis][bin])
            return true;
    return false;
}

/* What one character of the overview stands for. */
typedef struct {
    int dots; /* as braille numbers them */
    bool has_attack, is_full;
    int64_t entries;
    double density; /* entries a position */
} Patch;

static Patch patch_at(const Bins *bins, int y, int x) {
    static const int bits[DOTS_DOWN][DOTS_ACROSS] = {{1, 8}, {2, 16}, {4, 32}, {64, 128}};
    int top = y * DOTS_DOWN, bottom = MIN(top + DOTS_DOWN, bins->count[ROWS]);
    int left = x * DOTS_ACROSS, right = MIN(left + DOTS_ACROSS, bins->count[COLUMNS]);
    Patch patch = {.is_full = true};
    for (int i = top; i < bottom; i++)
        for (int j = left; j < right; j++) {
            uint8_t cell = *bin_cell(bins, i, j);
            patch.dots |= cell ? bits[i - top][j - left] : 0;
            patch.is_full &= cell != 0;
            patch.has_attack |= (cell & BIN_HAS_ATTACK) != 0;
            patch.entries += *bin_entries(bins, i, j);
        }
    double rows = bin_start(bins, ROWS, bottom) - bin_start(bins, ROWS, top);
    double columns = bin_start(bins, COLUMNS, right) - bin_start(bins, COLUMNS, left);
    patch.density = (double)patch.entries / (rows * columns);
    return patch;
}

static int patch_count(const Bins *bins, Axis axis) {
    int dots = axis == ROWS ? DOTS_DOWN : DOTS_ACROSS;
    return (bins->count[axis] + dots - 1) / dots;
}

/* Dots say no more once most of them are set, and each stands for several positions. */
Shading overview_shading(const Bins *bins) {
    Shading shading = {.least = INFINITY};
    int used = 0, full = 0;
    for (int y = 0; y < patch_count(bins, ROWS); y++)
        for (int x = 0; x < patch_count(bins, COLUMNS); x++) {
            Patch patch = patch_at(bins, y, x);
            if (patch.entries == 0)
                continue;
            used++;
            full += patch.is_full;
            shading.least = MIN(shading.least, patch.density);
            shading.most = MAX(shading.most, patch.density);
        }
    bool is_shrunk = bin_size(bins, ROWS) > 1 || bin_size(bins, COLUMNS) > 1;
    shading.is_used = is_shrunk && 3 * full > used;
    return shading;
}

/* Densities differ by orders of magnitude, so the steps are even in their logarithm. */
static Symbol shade_of(Shading shading, double density) {
    double span = log(shading.most / shading.least);
    int step = span > 0 ? (int)(SHADES * log(density / shading.least) / span) : 1;
    return (Symbol)(SYMBOL_LIGHTEST + MIN(step, SHADES - 1));
}

static const char *patch_glyph(const Screen *screen, Patch patch, Shading shading, char text[4]) {
    if (patch.has_attack)
        return symbol(screen, SYMBOL_ATTACK_BIN);
    if (patch.dots && shading.is_used)
        return symbol(screen, shade_of(shading, patch.density));
    if (patch.dots && screen->unicode)
        snprintf(text, 4, "\xE2%c%c", 0xA0 | patch.dots >> 6, 0x80 | (patch.dots & 0x3F));
    else
        snprintf(text, 4, "%c", " .::**###"[__builtin_popcount((unsigned)patch.dots)]);
    return text;
}

static void paint_overview_heads(const Viewer *v, int width) {
    const ScreenLayout *l = &v->layout;
    for (int x = 0, free_from = 0; x < width; x++) {
        if (l->top > 1 + l->label_height &&
            band_is_attacked(&v->bins, COLUMNS, x * DOTS_ACROSS, DOTS_ACROSS))
            screen_put(&v->screen, l->top - 1, l->left + x, INK_SHIFT | BOLD,
                       symbol(&v->screen, SYMBOL_SHIFTED));
        LabelBuffer buffer;
        int32_t column =
            v->picture->line_at[COLUMNS][bin_start(&v->bins, COLUMNS, x * DOTS_ACROSS)];
        const char *label = picture_label(v->picture, COLUMNS, column, &buffer);
        if (l->label_height > 0 && x >= free_from &&
            l->left + x + text_width(label) <= v->screen.width)
            free_from = screen_put(&v->screen, 1, l->left + x, INK_FAINT, label) - l->left + 3;
    }
}

void paint_overview(const Viewer *v) {
    const ScreenLayout *l = &v->layout;
    const Bins *bins = &v->bins;
    int width = patch_count(bins, COLUMNS);
    Shading shading = overview_shading(bins);
    int cursor_y = bin_of(bins, ROWS, cursor_place(v, ROWS)) / DOTS_DOWN;
    int cursor_x = bin_of(bins, COLUMNS, cursor_place(v, COLUMNS)) / DOTS_ACROSS;
    paint_overview_heads(v, width);
    for (int y = 0; y * DOTS_DOWN < bins->count[ROWS]; y++) {
        bool attacked = band_is_attacked(bins, ROWS, y * DOTS_DOWN, DOTS_DOWN);
        int32_t row = v->picture->line_at[ROWS][bin_start(bins, ROWS, y * DOTS_DOWN)];
        LabelBuffer buffer;
        if (attacked)
            screen_put(&v->screen, l->top + y, MAX(l->left - 2, 0), INK_ATTACK | BOLD,
                       symbol(&v->screen, SYMBOL_ATTACKED));
        paint_label(&v->screen, l->top + y, 2, l->label_width, INK_FAINT,
                    picture_label(v->picture, ROWS, row, &buffer));
        for (int x = 0; x < width; x++) {
            Patch patch = patch_at(bins, y, x);
            int ink = patch.has_attack ? INK_ATTACK | BOLD | REVERSE
                      : attacked       ? INK_ATTACK
                                       : INK_SPARED;
            char text[4];
            const char *glyph = patch_glyph(&v->screen, patch, shading, text);
            screen_put(&v->screen, l->top + y, l->left + x,
                       y == cursor_y && x == cursor_x ? REVERSE | UNDERLINE : ink, glyph);
        }
    }
}
