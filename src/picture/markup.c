#include "picture/markup.h"

#include <limits.h>
#include <string.h>

#include "core/text.h"

void markup_short_text(FILE *file, const char *text, int most_cells) {
    Glyph glyph;
    int width = most_cells == INT_MAX ? 0 : text_width(text), tail = most_cells / 8 * 3,
        head = most_cells - tail;
    bool is_cut = false;
    for (int cells = 0; *text; cells += glyph.width) {
        text = text_next_glyph(text, &glyph);
        if (width > most_cells && cells >= head && cells < width - tail) {
            fputs(is_cut ? "" : "&#8230;", file);
            is_cut = true;
        } else if (strchr("<>&\"'", glyph.bytes[0])) {
            fprintf(file, "&#%d;", glyph.bytes[0]);
        } else {
            fputs(glyph.bytes, file);
        }
    }
}

void markup_text(FILE *file, const char *text) {
    markup_short_text(file, text, INT_MAX);
}

void markup_script_text(FILE *file, const char *text) {
    putc('"', file);
    while (*text) {
        Glyph glyph;
        text = text_next_glyph(text, &glyph);
        for (const char *at = glyph.bytes; *at; at++)
            if (strchr("<>&\"\\", *at))
                fprintf(file, "\\u%04x", (unsigned)*at);
            else
                putc(*at, file);
    }
    putc('"', file);
}
