/* What stands behind the library's opaque types, and what every entry to it shares. */
#pragma once

#include <locale.h>

#include "api/spcospark.h"
#include "dispatch/call.h"

struct spc_context {
    atomic_int references; /* the caller's, and one for each result */
    Signals signals;
    Session session;
    locale_t own_locale, host_locale;
    spc_failure failure;
    spc_message_listener *on_message;
    spc_progress_listener *on_progress;
    void *data;
    Arena supplies;
};

struct spc_pattern {
    Pattern *pattern;
    char name[];
};

typedef enum { JSON_FROM_ZERO, JSON_FROM_ONE, FOR_PEOPLE, RENDERINGS } Rendering;

struct spc_result {
    spc_context *context;
    Call call;
    char *renderings[RENDERINGS];
};

/* Every call that can fail stands between these two. The second says whether it succeeded. */
void context_enter(spc_context *context);
bool context_leave(spc_context *context, Status status);

/* NULL when memory runs out. */
spc_pattern *pattern_handle(Pattern *pattern, const char *name);
spc_result *result_handle(spc_context *context, const Command *command);
