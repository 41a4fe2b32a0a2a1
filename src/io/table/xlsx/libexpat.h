/* The symbols that we use of Expat, which is loaded on demand. */
#pragma once

#include <expat.h>

#include "core/library.h"

// clang-format off
#define LIBEXPAT_SYMBOLS(X) \
    X(XML_ErrorString) \
    X(XML_GetCurrentColumnNumber) \
    X(XML_GetCurrentLineNumber) \
    X(XML_GetErrorCode) \
    X(XML_Parse) \
    X(XML_ParserCreate) \
    X(XML_ParserFree) \
    X(XML_SetCharacterDataHandler) \
    X(XML_SetElementHandler) \
    X(XML_SetStartDoctypeDeclHandler) \
    X(XML_SetUserData) \
    X(XML_StopParser)
// clang-format on

typedef struct {
    LIBEXPAT_SYMBOLS(LIBRARY_POINTER)
} Libexpat;

/* Valid in a thread once libexpat_load has succeeded there. */
extern _Thread_local Libexpat libexpat;
Status libexpat_load(Context *ctx);
