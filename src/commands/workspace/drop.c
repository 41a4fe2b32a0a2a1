#include "commands/shared/builtin.h"
#include "dispatch/call.h"

static Status run_drop(Call *call) {
    Slot *slot;
    TRY(call_slot(call, &slot));
    put_text(call->record, "name", call->name);
    workspace_drop(&call->session->workspace, slot);
    return SPC_OK;
}

static void describe_drop(const Call *call, Printer *out) {
    print_line(out, "Dropped %s.", get_text(call->record, "name"));
}

const Command DROP_COMMAND = {
    .name = "drop",
    .group = "Workspace",
    .summary = "Remove a pattern",
    .details = "'undo NAME' brings it back with its history. The last 100 are kept for that, as "
               "far as they fit in 1 GB.",
    .example = "drop plant",
    .parameters = PARAMETERS(NAMED_PATTERN("NAME")),
    .run = run_drop,
    .describe = describe_drop,
    .silent_in_csv = true,
};
