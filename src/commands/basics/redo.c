#include "commands/shared/builtin.h"
#include "commands/shared/change_list.h"
#include "dispatch/call.h"

static Status run_redo(Call *call) {
    Slot *slot;
    TRY(call_slot(call, &slot));
    if (slot->undropped == slot->shown + 1) {
        workspace_drop(&call->session->workspace, slot);
        put(call->record, "dropped", FLAG_VALUE(true));
    } else {
        TRY(workspace_step(call->ctx, slot, 1));
    }
    put_size(call->record, call->name, slot_pattern(slot));
    if (!has(call->record, "dropped"))
        put_step_changes(call, slot->versions[slot->shown - 1], slot_pattern(slot));
    return SPC_OK;
}

static void describe_redo(const Call *call, Printer *out) {
    if (has(call->record, "dropped"))
        print_line(out, "Dropped %s.", get_text(call->record, "name"));
    else
        describe_changes(call, out);
}

const Command REDO_COMMAND = {
    .name = "redo",
    .group = "Start here",
    .summary = "Bring back what undo took",
    .example = "redo",
    .parameters = PARAMETERS(PATTERN_PARAMETER),
    .run = run_redo,
    .describe = describe_redo,
    .silent_in_csv = true,
};
