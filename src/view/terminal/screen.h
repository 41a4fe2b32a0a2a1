/* The terminal, through ncurses. Nothing else in the view touches it. */
#pragma once

#include "core/text.h"
#include "session/session.h"

typedef enum { INK_PLAIN, INK_FAINT, INK_SPARED, INK_ATTACK, INK_SHIFT, INK_COUNT } Ink;
enum { BOLD = 1 << 4, REVERSE = 1 << 5, UNDERLINE = 1 << 6 }; /* added to an Ink */

/* Keys that are not characters lie beyond Unicode. */
enum {
    NO_KEY = 0,
    ESCAPE = 27,
    UP = 0x110000,
    DOWN,
    LEFT,
    RIGHT,
    PAGE_UP,
    PAGE_DOWN,
    HOME,
    END,
    ERASE,
    CLICK,
    WHEEL_UP,
    WHEEL_DOWN,
};

typedef struct {
    int32_t code;
    int y, x; /* of a click */
} Key;

typedef struct {
    Session *session;
    struct screen *curses;
    int height, width;
    bool unicode, color;
} Screen;

Status screen_open(Session *session, Screen *screen);
void screen_close(Screen *screen);
/* Gives the terminal back if a screen is open, for a program that must end at once. */
void screen_abandon(void);

/* Waits for a key, or for `milliseconds`. It also sees to resizes and to Ctrl-Z. */
Key screen_key(Screen *screen, int milliseconds);

void screen_clear(void);
void screen_show(void);
/* Writes text, cut at the right edge, and returns the column after it. */
int screen_put(const Screen *screen, int y, int x, int ink, const char *text);
int screen_printf(const Screen *screen, int y, int x, int ink, const char *format, ...)
    PRINTF_LIKE(5, 6);
/* One character of users' text as this screen can show it. */
const char *screen_next_glyph(const Screen *screen, const char *text, Glyph *glyph);
