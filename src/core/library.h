/* Shared libraries that are loaded only when they are needed. With those that they need in turn,
 * they take several times as long to load as the rest of the program. */
#pragma once

#include "core/context.h"

/* A user lists its symbols in a macro SYMBOLS(X), and passes it these two: the first declares a
 * struct's pointers with the types of the library's header, and the second names them in order. */
#define LIBRARY_POINTER(symbol) __typeof__(symbol) *(symbol);
#define LIBRARY_NAME(symbol) LIBRARY_QUOTE(symbol),
#define LIBRARY_QUOTE(symbol) #symbol /* after the header's own macros have renamed it */

typedef struct {
    const char *title, *soname;
    const char *const *symbols; /* ends in NULL */
    const char *user;           /* what needs it, for the error */
} Library;

/* Fills in the struct of pointers, which starts as zero and must not be used after a failure. A
 * second call costs little. The pointer to a variable is its address. */
Status library_load(Context *ctx, const Library *library, void *pointers);
