#include "commands/shared/builtin.h"
#include "dispatch/call.h"

static Status run_copy(Call *call) {
    call->from_script = false; /* a copy is made only to be named */
    call_make(call, pattern_retain(call->pattern), arg_text(call, "NEW"));
    return SPC_OK;
}

const Command COPY_COMMAND = {
    .name = "copy",
    .group = "Workspace",
    .summary = "Copy a pattern under a new name",
    .details = "The copy becomes current. If the name was taken, undo brings the old one back.",
    .example = "copy plant trial",
    .parameters = PARAMETERS(NAMED_PATTERN("OLD"),
                             {"NEW", ARG_NEW_NAME, .help = "the copy's name", .required = true}),
    .run = run_copy,
    .describe = describe_size,
    .silent_in_csv = true,
};
