#include "commands/shared/builtin.h"

/* In the order of `help`. */
static const Command *const BUILTIN_COMMANDS[] = {
    &LOAD_COMMAND,    &EXAMPLE_COMMAND, &RANDOM_COMMAND,    &SPRANK_COMMAND,  &COSPARK_COMMAND,
    &EXPLAIN_COMMAND, &MUTATE_COMMAND,  &UNDO_COMMAND,      &REDO_COMMAND,    &INDEX_COMMAND,
    &ATTACK_COMMAND,  &OBSERVE_COMMAND, &HARDEN_COMMAND,    &OUTAGES_COMMAND, &DIFF_COMMAND,
    &REPORT_COMMAND,  &VERIFY_COMMAND,  &INFO_COMMAND,      &SHOW_COMMAND,    &LINES_COMMAND,
    &MATRIX_COMMAND,  &SAVE_COMMAND,    &LIST_COMMAND,      &USE_COMMAND,     &COPY_COMMAND,
    &RENAME_COMMAND,  &DROP_COMMAND,    &WORKSPACE_COMMAND, &HELP_COMMAND,    &SET_COMMAND,
    &SOURCE_COMMAND,  &LS_COMMAND,      &CD_COMMAND,        &PWD_COMMAND,     &QUIT_COMMAND,
};

Status builtin_add_commands(Session *session) {
    for (size_t i = 0; i < COUNT_OF(BUILTIN_COMMANDS); i++)
        TRY(session_add_command(session, BUILTIN_COMMANDS[i]));
    return SPC_OK;
}
