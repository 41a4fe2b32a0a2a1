#include "commands/shared/builtin.h"
#include "dispatch/call.h"

static Status run_use(Call *call) {
    Slot *slot;
    TRY(call_slot(call, &slot));
    call->session->workspace.current = slot;
    put_size(call->record, call->name, call->pattern);
    return SPC_OK;
}

const Command USE_COMMAND = {
    .name = "use",
    .group = "Workspace",
    .summary = "Make a pattern the current one",
    .example = "use plant",
    .parameters = PARAMETERS(NAMED_PATTERN("NAME")),
    .run = run_use,
    .describe = describe_size,
    .silent_in_csv = true,
};
