#include "commands/session.h"

#include <string.h>
#include <unistd.h>

#include "commands/builtin.h"
#include "commands/operations.h"
#include "commands/settings.h"
#include "core/text.h"

Status session_init(Session *session, Signals *signals) {
    *session = (Session){.ctx.cancel = &signals->interrupt, .signals = signals};
    settings_reset(session);
    for (const Command *const *command = BUILTIN_COMMANDS; *command; command++)
        TRY(session_add_command(session, *command));
    return SPC_OK;
}

void session_free(Session *session) {
    workspace_free(&session->workspace);
    words_free(&session->recovered);
    free(TAKE(session->commands));
}

static size_t command_place(const Session *session, const char *name) {
    size_t place = 0;
    while (place < session->command_count && strcmp(session->commands[place]->name, name) != 0)
        place++;
    return place;
}

Status session_add_command(Session *session, const Command *command) {
    size_t place = command_place(session, command->name);
    if (!RESERVE(session->commands, session->command_capacity, place + 1))
        return OUT_OF_MEMORY(&session->ctx);
    session->commands[place] = command;
    session->command_count = MAX(session->command_count, place + 1);
    return SPC_OK;
}

const Command *session_find_command(const Session *session, const char *name) {
    size_t place = command_place(session, strcmp(name, "exit") == 0 ? "quit" : name);
    return place < session->command_count ? session->commands[place] : NULL;
}

Status session_require_command(Session *session, const char *name, const Command **command) {
    *command = session_find_command(session, name);
    if (*command)
        return SPC_OK;
    if (is_operation(name))
        return FAIL(&session->ctx, "unknown command '%s'; did you mean 'mutate %s'?", name, name);
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < session->command_count; i++)
        suggestion_offer(&suggestion, session->commands[i]->name);
    if (suggestion.best)
        return FAIL(&session->ctx, "unknown command '%s'; did you mean '%s'?", name,
                    suggestion.best);
    return FAIL(&session->ctx, "unknown command '%s'; 'help' lists the commands", name);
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

bool session_allows_color(const Session *session) {
    ColorChoice choice = (ColorChoice)session->settings[SETTING_COLOR];
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    if (choice != COLOR_AUTO)
        return choice == COLOR_ALWAYS;
    return !(refusal && *refusal) && terminal && strcmp(terminal, "dumb") != 0;
}

bool session_colors(const Session *session, int fd) {
    bool forced = session->settings[SETTING_COLOR] == COLOR_ALWAYS;
    return session_allows_color(session) && (forced || (session->interactive && isatty(fd)));
}
