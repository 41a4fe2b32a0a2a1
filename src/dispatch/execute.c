#include "dispatch/execute.h"

#include <string.h>

#include "dispatch/hints.h"
#include "dispatch/parse.h"
#include "dispatch/redirect.h"
#include "dispatch/run.h"
#include "io/stream/decode.h"

Status execute_call(Call *call) {
    Status status = call_run(call);
    if (status == SPC_OK || call->is_verdict)
        call->session->show(call);
    return status == SPC_OK ? context_poll(call->ctx) : status;
}

static bool asks_for_help(const Words *words) {
    return words->count == 2 && word_is_option(&words->at[1]) &&
           strcmp(words->at[1].text, "--help") == 0;
}

/* Runs the command at line + *offset, and moves past it. */
static Status execute_next(Session *session, const char *line, size_t *offset) {
    AUTO(words_free) Words words = {0};
    const Command *command;
    TRY(words_scan(&session->ctx, line, offset, 1, &words));
    if (words.count == 0)
        return SPC_OK;
    TRY(session_require_command(session, words.at[0].text, &command));
    const char *rest = line + *offset + strspn(line + *offset, " \t");
    bool takes_code = command->parameters[0].type == ARG_CODE;
    if (takes_code) {
        *offset += strlen(line + *offset);
        if (*rest)
            TRY(words_add(&session->ctx, &words, rest, strcmp(rest, "--help") != 0));
    } else {
        if (command->takes_brackets)
            TRY(words_scan_brackets(&session->ctx, line, offset, &words));
        TRY(words_scan(&session->ctx, line, offset, SIZE_MAX, &words));
    }
    if (words.open_quote)
        return FAIL(&session->ctx, "a quote is not closed");
    AUTO(redirection_free) Redirection to = {0};
    if (!takes_code)
        TRY(redirection_take(&session->ctx, line, command, &words, &to));

    bool help = asks_for_help(&words);
    AUTO(call_free) Call call;
    call_init(&call, session, help ? session_find_command(session, "help") : command);
    Status status =
        help ? call_parse(&call, words.at, 1) : call_parse(&call, words.at + 1, words.count - 1);
    if (status == SPC_ERROR && !takes_code)
        TRY(hint_at_pipe(&session->ctx, &words));
    if (status == SPC_OK)
        status = to.path ? execute_redirected(&call, &to) : execute_call(&call);
    return status == SPC_ERROR && !takes_code ? hint_at_redirection(&session->ctx, &words) : status;
}

Status execute_line(Session *session, const char *line) {
    if (session->guest)
        return session->guest->feed(session, line);
    for (size_t offset = 0; line[offset] && !session->quitting; offset += line[offset] == ';')
        TRY(execute_next(session, line, &offset));
    return SPC_OK;
}

Status execute_text(Session *session, Input *text, bool numbered) {
    char *line = text->data;
    for (int64_t number = 1; line && !session->quitting; number++) {
        Status status = execute_line(session, strsep(&line, "\n"));
        TRY(numbered ? input_blame(&session->ctx, status, text, number) : status);
    }
    return SPC_OK;
}

Status execute_finish(Session *session) {
    const Guest *guest = session->guest;
    session->guest = NULL;
    if (guest && guest->abandon(session))
        return FAIL(&session->ctx, "the input ends inside a Lua statement");
    return SPC_OK;
}

Status execute_file(Session *session, const char *path) {
    AUTO(input_free) Input text = {0};
    TRY(session_check_input(session, path));
    TRY(input_read_text(&session->ctx, path, &text));
    TRY(session_enter(session));
    Status status = execute_text(session, &text, true);
    session_leave(session);
    if (status == SPC_OK)
        return input_blame(&session->ctx, execute_finish(session), &text, 0);
    session->guest = NULL;
    return status;
}
