/* Runs a line of commands with the library alone, and writes the last record to a file. It is
 * linked with every object of the library, and without Readline, ncurses or Lua. */
#include <stdio.h>

#include "commands/shared/builtin.h"
#include "dispatch/execute.h"
#include "result/json.h"

static FILE *records;

static void keep_record(Call *call) {
    render_json(call->ctx, call->record, records);
}

int main(int argc, char **argv) {
    if (argc != 3 || !(records = fopen(argv[2], "w")))
        return 2;
    Signals signals = {0};
    AUTO(session_free) Session session;
    session_init(&session, &signals);
    session.show = keep_record;
    Status status = builtin_add_commands(&session);
    if (status == SPC_OK)
        status = execute_line(&session, argv[1]);
    if (status != SPC_OK)
        fprintf(records, "%s\n", session.ctx.error);
    return fclose(records) != 0 || status != SPC_OK;
}
