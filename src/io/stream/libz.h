/* The symbols that we use of zlib, which is loaded on demand. */
#pragma once

#define ZLIB_CONST
#include <zlib.h>

#include "core/library.h"

// clang-format off
#define LIBZ_SYMBOLS(X) \
    X(inflate) \
    X(inflateEnd) \
    X(inflateInit2_) \
    X(inflateReset)
// clang-format on

typedef struct {
    LIBZ_SYMBOLS(LIBRARY_POINTER)
} Libz;

/* Valid in a thread once libz_load has succeeded there. */
extern _Thread_local Libz libz;
Status libz_load(Context *ctx);
