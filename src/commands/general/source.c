#include "commands/shared/builtin.h"
#include "dispatch/call.h"
#include "dispatch/execute.h"

static Status run_source(Call *call) {
    put_text(call->record, "file", arg_text(call, "FILE"));
    return execute_file(call->session, arg_text(call, "FILE"));
}

const Command SOURCE_COMMAND = {
    .name = "source",
    .group = "Shell",
    .summary = "Run a file of commands",
    .details = "The first error stops the file, and names its line.",
    .example = "source audit.spc",
    .parameters =
        PARAMETERS({"FILE", ARG_PATH, .help = "commands, one or more a line", .required = true}),
    .run = run_source,
    .describe = describe_nothing,
    .silent_in_csv = true,
};
