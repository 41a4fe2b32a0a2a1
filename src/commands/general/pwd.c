#include "commands/shared/builtin.h"
#include "commands/shared/folder.h"

const Command PWD_COMMAND = {
    .name = "pwd",
    .group = "Shell",
    .summary = "Show the working folder",
    .example = "pwd",
    .parameters = NO_PARAMETERS,
    .run = put_working_folder,
    .describe = describe_working_folder,
};
