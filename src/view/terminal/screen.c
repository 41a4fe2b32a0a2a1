#include "view/terminal/screen.h"

#include <langinfo.h>
#include <stdarg.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <curses.h>

enum { ESCAPE_DELAY_MS = 25, INK_MASK = 15 };

/* Mid-tones on the terminal's own background read on dark and light alike, and blue against
 * orange survives colour blindness. */
static void choose_colors(void) {
    static const short rich[INK_COUNT] = {-1, 244, 32, 166, 133};
    static const short basic[INK_COUNT] = {-1, -1, COLOR_CYAN, COLOR_RED, COLOR_MAGENTA};
    start_color();
    use_default_colors();
    for (int ink = 1; ink < INK_COUNT; ink++)
        init_pair((short)ink, (COLORS >= 256 ? rich : basic)[ink], -1);
}

static void fit_to_terminal(Screen *screen) {
    struct winsize size;
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    screen->height = getmaxy(stdscr);
    screen->width = getmaxx(stdscr);
    clearok(curscr, TRUE);
}

Status screen_open(Session *session, Screen *screen) {
    if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO))
        return FAIL(&session->ctx, "view needs a terminal; 'view --output FILE.svg' does not");
    fflush(stdout);
    /* Before newterm, which would otherwise install a handler of its own, and leave it. */
    session->catch_suspend(true);
    *screen = (Screen){session, newterm(NULL, stdout, stdin)};
    if (!screen->curses || !tigetstr("cup")) {
        screen_close(screen);
        return FAIL(&session->ctx,
                    "view cannot drive this terminal (TERM=%s); try --output FILE.svg",
                    getenv("TERM") ? getenv("TERM") : "");
    }
    screen->unicode = strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    screen->color = has_colors() && session_allows_color(session);
    if (screen->color)
        choose_colors();
    cbreak();
    noecho();
    keypad(stdscr, TRUE);
    curs_set(0);
    set_escdelay(ESCAPE_DELAY_MS);
    mouseinterval(0);
    mousemask(BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    fit_to_terminal(screen);
    return SPC_OK;
}

void screen_close(Screen *screen) {
    if (screen->curses) {
        endwin();
        delscreen(TAKE(screen->curses));
    }
    if (screen->session)
        screen->session->catch_suspend(false);
}

void screen_abandon(void) {
    if (stdscr && !isendwin())
        endwin();
}

static void suspend(Screen *screen) {
    endwin();
    screen->session->catch_suspend(false);
    raise(SIGTSTP);
    screen->session->catch_suspend(true);
    refresh();
    fit_to_terminal(screen);
}

static Key mouse_key(void) {
    MEVENT event;
    if (getmouse(&event) != OK)
        return (Key){NO_KEY};
    if (event.bstate & (BUTTON4_PRESSED | BUTTON5_PRESSED))
        return (Key){event.bstate & BUTTON4_PRESSED ? WHEEL_UP : WHEEL_DOWN};
    return (Key){event.bstate & BUTTON1_PRESSED ? CLICK : NO_KEY, event.y, event.x};
}

Key screen_key(Screen *screen, int milliseconds) {
    static const int32_t translations[][2] = {
        {KEY_UP, UP},      {KEY_DOWN, DOWN},      {KEY_LEFT, LEFT},     {KEY_RIGHT, RIGHT},
        {KEY_HOME, HOME},  {KEY_END, END},        {KEY_PPAGE, PAGE_UP}, {KEY_NPAGE, PAGE_DOWN},
        {KEY_ENTER, '\n'}, {KEY_BACKSPACE, ERASE}};
    wint_t code = 0;
    timeout(milliseconds);
    int kind = get_wch(&code);
    Signals *signals = screen->session->signals;
    if (atomic_exchange(&signals->suspended, 0))
        suspend(screen);
    if (atomic_exchange(&signals->resized, 0))
        fit_to_terminal(screen);
    if (kind == OK)
        return (Key){code == '\r' ? '\n' : code == 127 || code == '\b' ? ERASE : (int32_t)code};
    for (size_t i = 0; kind == KEY_CODE_YES && i < COUNT_OF(translations); i++)
        if (translations[i][0] == (int32_t)code)
            return (Key){translations[i][1]};
    return kind == KEY_CODE_YES && code == KEY_MOUSE ? mouse_key() : (Key){NO_KEY};
}

void screen_clear(void) {
    erase();
}

void screen_show(void) {
    refresh();
}

const char *screen_next_glyph(const Screen *screen, const char *text, Glyph *glyph) {
    text = text_next_glyph(text, glyph);
    if (!screen->unicode && (unsigned char)glyph->bytes[0] >= 0x80)
        *glyph = (Glyph){"?", 1};
    return text;
}

int screen_put(const Screen *screen, int y, int x, int ink, const char *text) {
    attr_t attributes = (ink & BOLD ? A_BOLD : 0) | (ink & REVERSE ? A_REVERSE : 0) |
                        (ink & UNDERLINE ? A_UNDERLINE : 0);
    if ((ink & INK_MASK) == INK_FAINT && (!screen->color || COLORS < 256))
        attributes |= A_DIM;
    wattr_set(stdscr, attributes, (short)(screen->color ? ink & INK_MASK : 0), NULL);
    for (Glyph glyph; *text; x += glyph.width) {
        text = screen_next_glyph(screen, text, &glyph);
        if (x + glyph.width <= screen->width && y >= 0)
            mvaddstr(y, x, glyph.bytes);
    }
    return x;
}

int screen_printf(const Screen *screen, int y, int x, int ink, const char *format, ...) {
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    return screen_put(screen, y, x, ink, text);
}
