/* The symbols that we use of libcsv, which is loaded on demand. */
#pragma once

#include <csv.h>

#include "core/library.h"

// clang-format off
#define LIBCSV_SYMBOLS(X) \
    X(csv_free) \
    X(csv_init) \
    X(csv_parse) \
    X(csv_set_blk_size) \
    X(csv_set_delim)
// clang-format on

typedef struct {
    LIBCSV_SYMBOLS(LIBRARY_POINTER)
} Libcsv;

/* Valid in a thread once libcsv_load has succeeded there. */
extern _Thread_local Libcsv libcsv;
Status libcsv_load(Context *ctx);
