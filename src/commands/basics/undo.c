#include "commands/shared/builtin.h"
#include "commands/shared/change_list.h"
#include "dispatch/call.h"

/* The drop that is meant, if any. It is taken back only where there is no change to take back. */
static Slot *drop_to_undo(const Call *call, const char *name) {
    const Workspace *workspace = &call->session->workspace;
    const Slot *live = name ? workspace_find(workspace, name) : workspace->current;
    Slot *dropped = workspace_find_dropped(workspace, name);
    if (!dropped || (live && live->shown > 0))
        return NULL;
    return !call->pattern || call->pattern == slot_pattern(dropped) ? dropped : NULL;
}

static Status run_undo(Call *call) {
    Workspace *workspace = &call->session->workspace;
    const char *name = call->pattern ? call->name : arg_text(call, "NAME");
    Slot *slot = drop_to_undo(call, name);
    bool was_dropped = slot != NULL;
    if (was_dropped) {
        TRY(workspace_restore(call->ctx, workspace, slot));
    } else {
        if (!call->pattern)
            TRY(call_use(call, 0, name));
        TRY(call_slot(call, &slot));
        TRY(workspace_step(call->ctx, slot, -1));
        const Slot *dropped = workspace_find_dropped(workspace, NULL);
        if (!name && dropped && workspace->just_dropped)
            context_note(call->ctx, "that undid a change to '%s'; 'undo %s' takes back the drop",
                         slot->name, dropped->name);
    }
    put_size(call->record, slot->name, slot_pattern(slot));
    if (was_dropped)
        put(call->record, "restored", FLAG_VALUE(true));
    else
        put_step_changes(call, slot->versions[slot->shown + 1], slot_pattern(slot));
    return SPC_OK;
}

static void describe_undo(const Call *call, Printer *out) {
    describe_changes(call, out);
    if (has(call->record, "restored"))
        print_line(out, "  Took back its drop.");
}

const Command UNDO_COMMAND = {
    .name = "undo",
    .group = "Start here",
    .summary = "Take back a pattern's last change, or its drop",
    .details = "Each name remembers up to 100 changes. With no name, and no change to the current "
               "pattern, the last one dropped comes back.",
    .example = "undo",
    .parameters = PARAMETERS(PATTERN_PARAMETER),
    .run = run_undo,
    .describe = describe_undo,
    .finds_own_pattern = true,
    .silent_in_csv = true,
};
