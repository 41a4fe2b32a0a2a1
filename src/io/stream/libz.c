#include "io/stream/libz.h"

#include "config.h"

_Thread_local Libz libz;

Status libz_load(Context *ctx) {
    static const char *const symbols[] = {LIBZ_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"zlib", Z_SONAME, symbols, "reading it"}, &libz);
}
