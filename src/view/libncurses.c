#include "view/libncurses.h"

#include "config.h"

Libncurses libncurses;

Status libncurses_load(Context *ctx) {
    static const char *const symbols[] = {LIBNCURSES_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"ncurses", NCURSESW_SONAME, symbols, "view"}, &libncurses);
}
