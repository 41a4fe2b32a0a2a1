#include "io/table/xlsx/libexpat.h"

#include "config.h"

_Thread_local Libexpat libexpat;

Status libexpat_load(Context *ctx) {
    static const char *const symbols[] = {LIBEXPAT_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"Expat", EXPAT_SONAME, symbols, "reading it"}, &libexpat);
}
