#include "view/paint/label.h"

#include <stdio.h>
#include <string.h>

#include "view/terminal/symbols.h"

/* A long label keeps both ends, since either may be what tells it apart. */
int paint_label(const Screen *screen, int y, int x, int cells, int ink, const char *label) {
    int width = 0, at = 0;
    Glyph glyph;
    for (const char *text = label; *text; width += glyph.width)
        text = screen_next_glyph(screen, text, &glyph);
    int head = width <= cells ? width : (cells - 1) / 2, tail_from = width - (cells - 1 - head);
    for (bool cut = false; *label && cells > 0; at += glyph.width) {
        label = screen_next_glyph(screen, label, &glyph);
        if (at + glyph.width <= head || (cut && at >= tail_from)) {
            x = screen_put(screen, y, x, ink, glyph.bytes);
        } else if (!cut) {
            x = screen_put(screen, y, x, ink, symbol(screen, SYMBOL_CUT));
            cut = true;
        }
    }
    return x;
}

void paint_wrapped(const Screen *screen, int y, int lines, int ink, const char *text) {
    bool needs_break = text_width(text) > screen->width, ends_clause = false;
    for (int x = 0, last = y + lines - 1; *text; text += strspn(text, " ")) {
        char word[MESSAGE_SIZE];
        size_t length = strcspn(text, " ");
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        if (x > 0 && y < last &&
            (x + text_width(word) > screen->width || (needs_break && ends_clause))) {
            y++;
            x = 0;
        }
        x = screen_put(screen, y, x, ink, word) + 1;
        text += length;
        ends_clause = length > 0 && text[-1] == ';';
    }
}
