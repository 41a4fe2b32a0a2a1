#include "view/paint/help.h"

#include "view/keys/keys.h"
#include "view/terminal/symbols.h"

enum { KEYS_WIDTH = 16, HALF_WIDTH = 40 };

/* Two a line, and then a line for the index. */
static const struct {
    Symbol symbol;
    int ink;
    const char *meaning;
} SIGNS[2 * (LINES_OF_SIGNS - 2)] = {
    {SYMBOL_ATTACKED, INK_ATTACK | BOLD, "a sensor to corrupt; with e, rejected"},
    {SYMBOL_SPARED, INK_SPARED, "left true: X_f; with e, X_W"},
    {SYMBOL_SHIFTED, INK_SHIFT | BOLD, "a state that moves unseen; with e, v"},
    {SYMBOL_JOINED, INK_SPARED | BOLD, "with e: a row that joined B"},
    {SYMBOL_ENTRY, INK_PLAIN, "this sensor sees this state"},
    {SYMBOL_MATCHED, INK_PLAIN, "matched; their count is the sprank"},
    {SYMBOL_ADDED, BOLD, "an entry that you added"},
    {SYMBOL_OFF, BOLD, "switched off, or an entry removed"},
    {SYMBOL_PROTECTED, INK_PLAIN, "protected: it cannot be corrupted"},
    {SYMBOL_ATTACK_BIN, INK_ATTACK | BOLD | REVERSE, "the attack, in the overview"},
};

static void paint_signs(const Screen *screen, int y, size_t line) {
    for (size_t i = 2 * line; i < 2 * line + 2; i++) {
        int x = 1 + (int)(i % 2) * (HALF_WIDTH + 1);
        screen_put(screen, y, x, SIGNS[i].ink, symbol(screen, SIGNS[i].symbol));
        screen_put(screen, y, x + 2, INK_PLAIN, SIGNS[i].meaning);
    }
}

static void paint_line(const Screen *screen, int y, size_t line) {
    const char *keys, *help;
    if (line < COUNT_OF(SIGNS) / 2) {
        paint_signs(screen, y, line);
    } else if (line == COUNT_OF(SIGNS) / 2) {
        screen_put(screen, y, 1, INK_PLAIN,
                   "index: the smallest attack through the sensor; - if none, ? if not proved");
    } else if (line < LINES_OF_SIGNS) {
        screen_put(screen, y, 0, BOLD, "Keys");
    } else if (keys_describe(line - LINES_OF_SIGNS, &keys, &help)) {
        screen_put(screen, y, 1, BOLD, keys);
        screen_put(screen, y, KEYS_WIDTH, INK_PLAIN, help);
    }
}

void paint_help(const Viewer *v) {
    const Screen *screen = &v->screen;
    bool goes_on = keys_have_more_help(v);
    screen_put(screen, 0, 0, BOLD,
               goes_on ? "Signs (Space scrolls; any other key goes back)"
                       : "Signs (any key goes back)");
    for (int y = 1; y < screen->height; y++)
        paint_line(screen, y, v->first_help_line + (size_t)y - 1);
}
