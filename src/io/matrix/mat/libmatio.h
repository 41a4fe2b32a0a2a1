/* The symbols that we use of matio, which is loaded on demand. */
#pragma once

#include "config.h"
#include "core/library.h"

#ifdef HAVE_MATIO

#include <matio.h>

// clang-format off
#define LIBMATIO_SYMBOLS(X) \
    X(Mat_Close) \
    X(Mat_GetVersion) \
    X(Mat_LogInitFunc) \
    X(Mat_Open) \
    X(Mat_VarFree) \
    X(Mat_VarGetNumberOfFields) \
    X(Mat_VarGetStructFieldByIndex) \
    X(Mat_VarReadInfo) \
    X(Mat_VarReadNext)
// clang-format on

typedef struct {
    LIBMATIO_SYMBOLS(LIBRARY_POINTER)
} Libmatio;

/* Valid in a thread once libmatio_load has succeeded there. */
extern _Thread_local Libmatio libmatio;
Status libmatio_load(Context *ctx);

#endif
