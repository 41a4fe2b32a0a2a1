#include "io/stream/libarchive.h"

#include "config.h"

_Thread_local Libarchive libarchive;

Status libarchive_load(Context *ctx) {
    static const char *const symbols[] = {LIBARCHIVE_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"libarchive", ARCHIVE_SONAME, symbols, "this file"},
                        &libarchive);
}
