#include "session/session.h"

#include <string.h>
#include <unistd.h>

void session_init(Session *session, Signals *signals) {
    *session = (Session){.ctx.cancel = &signals->interrupt, .signals = signals};
    for (Setting setting = 0; setting < SETTING_COUNT; setting++)
        session->settings[setting] = SETTING_RULES[setting].initial;
}

Status session_set(Session *session, const char *name, const char *text) {
    Setting setting;
    double value;
    TRY(setting_named(&session->ctx, name, &setting));
    TRY(setting_parse(&session->ctx, setting, text, &value));
    session->settings[setting] = value;
    session->ctx.threads = (int)session->settings[SETTING_THREADS];
    return SPC_OK;
}

void session_free(Session *session) {
    workspace_free(&session->workspace);
    words_free(&session->recovered);
    free(TAKE(session->snapshot));
    words_free(&session->own_workspaces);
    free(TAKE(session->commands));
}

Status session_check_input(Session *session, const char *path) {
    if (path && strcmp(path, "-") == 0 && session->standard_input_use)
        return FAIL(&session->ctx,
                    "cannot read a file from standard input, because %s; give the commands with -c",
                    session->standard_input_use);
    return SPC_OK;
}

Status session_enter(Session *session) {
    if (session->depth == NESTING_LIMIT)
        return FAIL(&session->ctx, "scripts are nested past the nesting limit of %d",
                    NESTING_LIMIT);
    session->depth++;
    return SPC_OK;
}

void session_leave(Session *session) {
    session->depth--;
}

OutputFormat session_format(const Session *session) {
    return session->destination.is_file ? session->destination.format
                                        : (OutputFormat)session->settings[SETTING_FORMAT];
}

bool session_allows_color(const Session *session) {
    ColorChoice choice = (ColorChoice)session->settings[SETTING_COLOR];
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (choice != COLOR_AUTO)
        return choice == COLOR_ALWAYS;
    return !(refusal && *refusal) && terminal && strcmp(terminal, "dumb") != 0;
}

bool session_colors(const Session *session, int fd) {
    bool forced = session->settings[SETTING_COLOR] == COLOR_ALWAYS;
    if (fd == STDOUT_FILENO && session->destination.is_file)
        return false;
    return session_allows_color(session) && (forced || (session->interactive && isatty(fd)));
}
