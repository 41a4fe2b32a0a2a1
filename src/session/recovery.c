#include "session/recovery.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "core/text.h"
#include "session/autosave.h"
#include "session/persistence.h"
#include "session/snapshot.h"
#include "session/user_files.h"

/* They are of one length, so that the times after them sort together. */
static const char FILE_PREFIX[] = "recovery-", SNAPSHOT_PREFIX[] = "snapshot-";
enum { PREFIX_LENGTH = sizeof FILE_PREFIX - 1 };

static bool is_snapshot(const char *path) {
    return strncmp(path_base(path), SNAPSHOT_PREFIX, PREFIX_LENGTH) == 0;
}

static int is_recovery(const struct dirent *entry) {
    return strncmp(entry->d_name, FILE_PREFIX, PREFIX_LENGTH) == 0 || is_snapshot(entry->d_name);
}

static int oldest_first(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name + PREFIX_LENGTH, (*b)->d_name + PREFIX_LENGTH);
}

static bool fresh_path(const char *prefix, const char *ending, char path[PATH_MAX]) {
    struct timespec now;
    char name[96];
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(name, sizeof name, "%s%012lld-%09ld-%d%s", prefix, (long long)now.tv_sec, now.tv_nsec,
             (int)getpid(), ending);
    return user_file(USER_STATE, name, path);
}

void recovery_begin(Session *session) {
    char path[PATH_MAX];
    if (fresh_path(SNAPSHOT_PREFIX, "", path) && (session->snapshot = mem_text(path)))
        autosave_start(session, path);
}

Status recovery_read(Context *ctx, const char *path, PatternSet *set) {
    return (is_snapshot(path) ? snapshot_read : workspace_read_patterns)(ctx, path, set);
}

void recovery_remove(const char *path) {
    if (is_snapshot(path))
        snapshot_remove(path);
    else
        unlink(path);
}

static bool was_recovered(const Session *session, const char *path) {
    for (size_t i = 0; i < session->recovered.count; i++)
        if (strcmp(session->recovered.at[i].text, path) == 0)
            return true;
    return false;
}

Status recovery_list(Session *session, Words *paths) {
    char path[PATH_MAX];
    struct dirent **entries = NULL;
    int count =
        user_file(USER_STATE, "", path) ? scandir(path, &entries, is_recovery, oldest_first) : 0;
    Status status = SPC_OK;
    while (count-- > 0) {
        if (status == SPC_OK && user_file(USER_STATE, entries[count]->d_name, path) &&
            !was_recovered(session, path) && (!is_snapshot(path) || snapshot_is_abandoned(path)))
            status = words_add(&session->ctx, paths, path, false);
        free(entries[count]);
    }
    free(entries);
    return status;
}

void recovery_release(Session *session) {
    for (size_t i = 0; i < session->recovered.count; i++)
        recovery_remove(session->recovered.at[i].text);
    words_free(&session->recovered);
}

void recovery_mention(Session *session) {
    AUTO(words_free) Words paths = {0};
    if (recovery_list(session, &paths) == SPC_OK && paths.count > 0)
        context_note(&session->ctx,
                     "%zu earlier shell%s left unsaved work; type 'workspace recover' or "
                     "'workspace discard'",
                     paths.count, plural((int64_t)paths.count));
}

static Status write_unsaved(Session *session) {
    Context *ctx = &session->ctx;
    char path[PATH_MAX];
    if (!fresh_path(FILE_PREFIX, ".spcw", path))
        return FAIL(ctx, "the unsaved work is lost, because HOME is not set");
    make_parent_folders(path);
    ctx->cancel = NULL; /* the signal that ends the shell must not stop this */
    TRY(context_prefix(ctx, workspace_write(ctx, &session->workspace, path),
                       "the unsaved work is lost"));
    context_note(ctx, "unsaved work is kept for 'workspace recover'");
    return SPC_OK;
}

Status recovery_keep(Session *session) {
    autosave_stop(session);
    if (workspace_has_unsaved(&session->workspace))
        TRY(write_unsaved(session));
    recovery_release(session);
    if (session->snapshot)
        snapshot_remove(session->snapshot);
    return SPC_OK;
}
