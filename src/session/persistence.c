#include "session/persistence.h"

#include <stdio.h>
#include <string.h>

#include "io/stream/archive_files.h"
#include "io/stream/decode.h"
#include "io/stream/inflate.h"
#include "io/stream/output.h"

Status workspace_patterns(Context *ctx, const Workspace *workspace, PatternSet *set) {
    for (size_t i = 0; i < workspace->count; i++) {
        Slot *slot = workspace->slots[i];
        TRY(pattern_set_add(ctx, set, slot->name, slot_pattern(slot)));
        set->current = slot == workspace->current ? i : set->current;
    }
    return SPC_OK;
}

Status workspace_write(Context *ctx, Workspace *workspace, const char *path) {
    AUTO(pattern_set_free) PatternSet set = {0};
    TRY(workspace_patterns(ctx, workspace, &set));
    TRY(output_write(ctx, path, workspace_file_write, &set));
    for (size_t i = 0; i < set.count; i++)
        workspace_mark_saved(workspace, set.at[i].pattern);
    return SPC_OK;
}

Status workspace_read_patterns(Context *ctx, const char *path, PatternSet *set) {
    AUTO(input_free) Input input = {0};
    TRY(input_read(ctx, path, &input));
    Reading reading = {.allowance = unpacking_allowance(input.size)};
    bool was_compressed;
    TRY(decompress(ctx, &input, &reading, &was_compressed));
    TRY(input_decode(ctx, &input, NULL));
    return workspace_file_read(ctx, &input, set);
}

/* Recovered work never hides a pattern: it takes NAME-2, NAME-3 and so on. */
static const char *free_name(const Workspace *workspace, const char *name,
                             char spare[LABEL_LIMIT]) {
    const char *candidate = name;
    for (int copy = 2; workspace_find(workspace, candidate); copy++) {
        snprintf(spare, LABEL_LIMIT, "%s-%d", strlen(name) < LABEL_LIMIT - 16 ? name : "recovered",
                 copy);
        candidate = spare;
    }
    return candidate;
}

/* Changes that a loaded pattern hides are no longer kept for recovery. */
static void mention_unsaved(Context *ctx, const Slot *slot) {
    if (slot && !slot->saved[slot->shown])
        context_note(ctx, "'%s' had unsaved changes; 'undo %s' brings them back", slot->name,
                     slot->name);
}

Status workspace_add(Context *ctx, Workspace *workspace, PatternSet set, bool recovering,
                     Words *names) {
    Slot *current = workspace->current;
    for (size_t i = 0; i < set.count; i++) {
        char spare[LABEL_LIMIT];
        const char *name =
            recovering ? free_name(workspace, set.at[i].name, spare) : set.at[i].name;
        mention_unsaved(ctx, workspace_find(workspace, name));
        TRY(workspace_store(ctx, workspace, name, set.at[i].pattern));
        if (!recovering)
            workspace_mark_saved(workspace, set.at[i].pattern);
        current = i == set.current ? workspace_find(workspace, name) : current;
        TRY(words_add(ctx, names, name, false));
    }
    workspace->current = current;
    return SPC_OK;
}
