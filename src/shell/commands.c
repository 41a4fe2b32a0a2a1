#include "shell/commands.h"

#include "commands/shared/builtin.h"
#include "lua/commands.h"
#include "lua/studies.h"
#include "shell/history_command.h"
#include "view/view_command.h"

Status shell_add_commands(Session *session) {
    session->studies = &BUNDLED_STUDIES;
    TRY(builtin_add_commands(session));
    TRY(session_add_command(session, &VIEW_COMMAND));
    TRY(session_add_command(session, &RUN_COMMAND));
    TRY(session_add_command(session, &HISTORY_COMMAND));
    return session_add_command(session, &LUA_COMMAND);
}
