#include "session/save_guard.h"

#include <stdlib.h>
#include <string.h>

#include "io/stream/output.h"
#include "session/persistence.h"

Status save_guard_remember(Session *session, const char *path) {
    char real[PATH_MAX];
    if (!realpath(path, real))
        return SPC_OK;
    return words_add(&session->ctx, &session->own_workspaces, real, false);
}

static bool is_own(const Session *session, const char *path) {
    char real[PATH_MAX];
    if (!realpath(path, real))
        return false;
    for (size_t i = 0; i < session->own_workspaces.count; i++)
        if (strcmp(session->own_workspaces.at[i].text, real) == 0)
            return true;
    return false;
}

/* A file that does not load has only the patterns before its fault. */
static void read_quietly(const Context *ctx, const char *path, PatternSet *set) {
    Context quiet = {.cancel = ctx->cancel, .threads = ctx->threads};
    (void)workspace_read_patterns(&quiet, path, set);
}

Status save_guard_check(Session *session, const char *path) {
    if (!session_is_attended(session) || !output_replaces(path) || is_own(session, path))
        return SPC_OK;
    AUTO(pattern_set_free) PatternSet set = {0};
    read_quietly(&session->ctx, path, &set);
    TRY(context_poll(&session->ctx));
    for (size_t i = 0; i < set.count; i++)
        if (!workspace_find(&session->workspace, set.at[i].name))
            return FAIL(&session->ctx,
                        "%s holds '%s', which would be lost; open it with 'workspace load', or "
                        "give another name, or --force",
                        path, set.at[i].name);
    return SPC_OK;
}
