/* The one table of keys, behind their handling, the `?` screen, `help view` and the manual. */
#pragma once

#include "view/state/state.h"

void keys_handle(Viewer *viewer, Key key);
/* Line i of the list of keys. False past its end. */
bool keys_describe(size_t i, const char **keys, const char **help);

/* Of the `?` screen, before the keys. */
enum { LINES_OF_SIGNS = 7 };
/* Whether that screen goes on below the window. */
bool keys_have_more_help(const Viewer *viewer);
