#include "io/matrix/mat/libhdf5.h"

#ifdef HAVE_MATIO

_Thread_local Libhdf5 libhdf5;

Status libhdf5_load(Context *ctx) {
    static const char *const symbols[] = {LIBHDF5_SYMBOLS(LIBRARY_NAME) NULL};
    return library_load(ctx, &(Library){"HDF5", HDF5_SONAME, symbols, "reading it"}, &libhdf5);
}

#endif
