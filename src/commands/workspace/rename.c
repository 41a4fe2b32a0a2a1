#include "commands/shared/builtin.h"
#include "dispatch/call.h"

static Status run_rename(Call *call) {
    Slot *slot;
    TRY(call_slot(call, &slot));
    put_size(call->record, arg_text(call, "NEW"), call->pattern);
    return workspace_rename(call->ctx, &call->session->workspace, slot, arg_text(call, "NEW"));
}

const Command RENAME_COMMAND = {
    .name = "rename",
    .group = "Workspace",
    .summary = "Rename a pattern",
    .example = "rename plant reactor",
    .parameters =
        PARAMETERS(NAMED_PATTERN("OLD"),
                   {"NEW", ARG_NEW_NAME, .help = "a name that is not in use", .required = true}),
    .run = run_rename,
    .describe = describe_size,
    .silent_in_csv = true,
};
