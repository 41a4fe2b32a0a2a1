#include "cover/libglpk.h"

#include "config.h"

_Thread_local Libglpk libglpk;

Status libglpk_load(Context *ctx) {
    static const char *const symbols[] = {LIBGLPK_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"GLPK", GLPK_SONAME, symbols, "planning"}, &libglpk);
}
