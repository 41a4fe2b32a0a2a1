#include "session/autosave.h"

#include <math.h>
#include <string.h>

#include "session/persistence.h"
#include "session/snapshot_writer.h"

typedef struct Autosave {
    SnapshotWriter *writer;
    PatternSet announced; /* what it was last sent */
    bool has_warned;
} Autosave;

static void warn_of_failure(Session *session, const char *cause) {
    context_warn(&session->ctx, "the workspace cannot be kept against a crash: %s", cause);
}

void autosave_start(Session *session, const char *folder) {
    Context quiet = {0};
    AUTO_FREE Autosave *a = mem_zeroed(1, sizeof *a);
    Status status = a ? snapshot_writer_start(&quiet, folder, &a->writer) : OUT_OF_MEMORY(&quiet);
    if (status == SPC_OK)
        session->autosave = TAKE(a);
    else
        warn_of_failure(session, quiet.error);
}

static bool is_announced(const PatternSet *set, const Workspace *workspace) {
    bool is_same = set->count == workspace->count;
    for (size_t i = 0; is_same && i < set->count; i++) {
        const Slot *slot = workspace->slots[i];
        is_same = set->at[i].pattern == slot_pattern(slot) &&
                  strcmp(set->at[i].name, slot->name) == 0 &&
                  (i == set->current) == (slot == workspace->current);
    }
    return is_same;
}

/* Once for a name: its edits would each say the same. */
static void mention_size(Context *ctx, const PatternSet *before, const NamedPattern *now) {
    for (size_t i = 0; i < before->count; i++)
        if (is_slow_to_write(before->at[i].pattern) && strcmp(before->at[i].name, now->name) == 0 &&
            (before->at[i].pattern->nnz > MOST_ENTRIES_KEPT) ==
                (now->pattern->nnz > MOST_ENTRIES_KEPT))
            return;
    if (now->pattern->nnz > MOST_ENTRIES_KEPT)
        context_note(ctx, "'%s' is too large to keep against a crash; 'workspace save' keeps it",
                     now->name);
    else if (is_slow_to_write(now->pattern))
        context_note(ctx,
                     "'%s' is too large to keep at once: a crash within some %.0f s of a change "
                     "would lose that change",
                     now->name, ceil(writing_seconds(now->pattern)) + 1);
}

static Status announce(Context *quiet, Session *session) {
    Autosave *a = session->autosave;
    AUTO(pattern_set_free) PatternSet before = a->announced;
    AUTO(pattern_set_free) PatternSet sent = {0};
    a->announced = (PatternSet){0};
    TRY(workspace_patterns(quiet, &session->workspace, &sent));
    snapshot_writer_send(a->writer, &sent);
    TRY(workspace_patterns(quiet, &session->workspace, &a->announced));
    for (size_t i = 0; i < a->announced.count; i++)
        mention_size(&session->ctx, &before, &a->announced.at[i]);
    return SPC_OK;
}

void autosave_update(Session *session) {
    Autosave *a = session->autosave;
    if (!a)
        return;
    Context quiet = {0};
    Status status =
        is_announced(&a->announced, &session->workspace) ? SPC_OK : announce(&quiet, session);
    if (status == SPC_OK)
        status = snapshot_writer_check(&quiet, a->writer);
    if (status != SPC_OK && !a->has_warned)
        warn_of_failure(session, quiet.error);
    a->has_warned |= status != SPC_OK;
}

void autosave_stop(Session *session) {
    AUTO_FREE Autosave *a = TAKE(session->autosave);
    if (!a)
        return;
    snapshot_writer_stop(a->writer);
    pattern_set_free(&a->announced);
}
