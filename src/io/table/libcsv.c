#include "io/table/libcsv.h"

#include "config.h"

_Thread_local Libcsv libcsv;

Status libcsv_load(Context *ctx) {
    static const char *const symbols[] = {LIBCSV_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"libcsv", CSV_SONAME, symbols, "reading it"}, &libcsv);
}
