#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "commands/shared/builtin.h"
#include "commands/shared/folder.h"

static Status run_cd(Call *call) {
    const char *folder = arg_given(call, "FOLDER") ? arg_text(call, "FOLDER") : getenv("HOME");
    if (!folder)
        return FAIL(call->ctx, "HOME is not set, so name a folder");
    if (chdir(folder) != 0)
        return FAIL(call->ctx, "cannot go to %s: %s", folder, strerror(errno));
    return put_working_folder(call);
}

const Command CD_COMMAND = {
    .name = "cd",
    .group = "Shell",
    .summary = "Change the working folder",
    .example = "cd ~/cases",
    .parameters = PARAMETERS({"FOLDER", ARG_PATH, .help = "your home by default"}),
    .run = run_cd,
    .describe = describe_working_folder,
    .silent_in_csv = true,
};
