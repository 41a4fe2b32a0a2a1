#include "shell/libreadline.h"

#include "config.h"

Libreadline libreadline;

Status libreadline_load(Context *ctx) {
    static const char *const symbols[] = {LIBREADLINE_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"GNU Readline", READLINE_SONAME, symbols, "the prompt"},
                        &libreadline);
}
