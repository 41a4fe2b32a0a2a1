#include "commands/shared/builtin.h"
#include "dispatch/call.h"

static Status run_quit(Call *call) {
    call->session->quitting = true;
    return SPC_OK;
}

const Command QUIT_COMMAND = {
    .name = "quit",
    .group = "Shell",
    .summary = "Leave the shell",
    .details = "So do exit and Ctrl-D.",
    .example = "quit",
    .parameters = NO_PARAMETERS,
    .run = run_quit,
    .describe = describe_nothing,
    .prompt_only = true,
    .silent_in_csv = true,
};
