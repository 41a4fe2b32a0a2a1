/* The view's marks. Each differs in shape, so that no meaning rests on colour. */
#pragma once

#include "view/terminal/screen.h"

typedef enum {
    SYMBOL_EMPTY,
    SYMBOL_ENTRY,
    SYMBOL_MATCHED,
    SYMBOL_ADDED,
    SYMBOL_REMOVED, /* as Cell */
    SYMBOL_SPARED,
    SYMBOL_ATTACKED,
    SYMBOL_JOINED,
    SYMBOL_OFF,
    SYMBOL_SHIFTED,
    SYMBOL_PROTECTED,
    SYMBOL_ROW_LINE,
    SYMBOL_COLUMN_LINE,
    SYMBOL_CROSSING,
    SYMBOL_CUT,
    SYMBOL_ATTACK_BIN,
    SYMBOL_LIGHTEST, /* and the other shades after it */
} Symbol;

enum { SHADES = 4 };

static inline const char *symbol(const Screen *screen, Symbol which) {
    static const char *const symbols[][2] = {
        {".", "·"}, {"o", "●"}, {"@", "◆"}, {"+", "+"}, {"x", "×"}, {"|", "▌"}, {">", "▶"},
        {"B", "B"}, {"x", "×"}, {"v", "▼"}, {"*", "*"}, {"-", "─"}, {":", "│"}, {"-", "┼"},
        {"~", "…"}, {"X", "X"}, {".", "░"}, {":", "▒"}, {"*", "▓"}, {"#", "█"}};
    return symbols[which][screen->unicode];
}
