/* source and quit. */
#include "commands/builtin.h"
#include "commands/execute.h"

static Status run_source(Call *call) {
    put_text(call->record, "file", arg_text(call, "FILE"));
    return execute_file(call->session, arg_text(call, "FILE"));
}

const Command SOURCE_COMMAND = {
    .name = "source",
    .group = "Scripts",
    .summary = "Run a file of commands",
    .details = "The first error stops the file, and names its line.",
    .example = "source audit.spc",
    .parameters = {{"FILE", ARG_PATH, .help = "commands, one or more a line", .required = true}},
    .run = run_source,
    .describe = describe_nothing,
    .silent_in_csv = true,
};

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
    .run = run_quit,
    .describe = describe_nothing,
    .prompt_only = true,
    .silent_in_csv = true,
};
