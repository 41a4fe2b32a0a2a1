#include "core/library.h"

#include <dlfcn.h>
#include <string.h>

static Status explain_failure(Context *ctx, const Library *library) {
    const char *cause = dlerror();
    return FAIL(ctx, "%s needs the library %s (%s), which cannot be loaded: %s", library->user,
                library->title, library->soname, cause ? cause : "no reason is given");
}

static bool is_filled(const Library *library, const void *pointers) {
    void *last = NULL;
    for (size_t i = 0; library->symbols[i]; i++)
        memcpy(&last, (const char *)pointers + i * sizeof last, sizeof last);
    return last != NULL;
}

Status library_load(Context *ctx, const Library *library, void *pointers) {
    if (is_filled(library, pointers))
        return SPC_OK;
    void *handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
        return explain_failure(ctx, library);
    for (size_t i = 0; library->symbols[i]; i++) {
        void *address = dlsym(handle, library->symbols[i]);
        if (!address)
            return explain_failure(ctx, library);
        memcpy((char *)pointers + i * sizeof address, &address, sizeof address);
    }
    return SPC_OK;
}
