/* The symbols that we use of ncurses, which is loaded on demand. */
#pragma once

#define NCURSES_NOMACROS /* or some of the functions would be macros that call others */
#include <curses.h>

#include "core/library.h"

// clang-format off
#define LIBNCURSES_SYMBOLS(X) \
    X(COLORS) \
    X(cbreak) \
    X(clearok) \
    X(curs_set) \
    X(curscr) \
    X(delscreen) \
    X(endwin) \
    X(erase) \
    X(get_wch) \
    X(getmaxx) \
    X(getmaxy) \
    X(getmouse) \
    X(has_colors) \
    X(init_pair) \
    X(isendwin) \
    X(keypad) \
    X(mouseinterval) \
    X(mousemask) \
    X(mvaddstr) \
    X(newterm) \
    X(noecho) \
    X(refresh) \
    X(resize_term) \
    X(set_escdelay) \
    X(start_color) \
    X(stdscr) \
    X(tigetstr) \
    X(timeout) \
    X(use_default_colors) \
    X(wattr_set)
// clang-format on

typedef struct {
    LIBNCURSES_SYMBOLS(LIBRARY_POINTER)
} Libncurses;

/* Valid once libncurses_load has succeeded, which only the main thread calls. */
extern Libncurses libncurses;
Status libncurses_load(Context *ctx);
