#include "io/matrix/mat/libmatio.h"

#ifdef HAVE_MATIO

_Thread_local Libmatio libmatio;

Status libmatio_load(Context *ctx) {
    static const char *const symbols[] = {LIBMATIO_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"matio", MATIO_SONAME, symbols, "reading it"}, &libmatio);
}

#endif
