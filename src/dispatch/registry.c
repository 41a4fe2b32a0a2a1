#include "dispatch/registry.h"

#include <string.h>
#include <unistd.h>

#include "edit/operations.h"
#include "session/shipped.h"

static size_t command_place(const Session *session, const char *name) {
    size_t place = 0;
    while (place < session->command_count && strcmp(session->commands[place]->name, name) != 0)
        place++;
    return place;
}

Status session_add_command(Session *session, const Command *command) {
    for (int count = 0; command->parameters[count].name; count++)
        if (count == MOST_PARAMETERS)
            return FAIL(&session->ctx, "the command %s has too many parameters", command->name);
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

static bool is_study(const char *name) {
    char folder[PATH_MAX], path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/%s.lua", shipped_studies(folder), name) < PATH_MAX &&
           access(path, F_OK) == 0;
}

static bool looks_like_lua(const char *word) {
    return strchr(word, '(') || strncmp(word, "spc.", 4) == 0 || strcmp(word, "local") == 0;
}

Status session_require_command(Session *session, const char *name, const Command **command) {
    *command = session_find_command(session, name);
    if (*command)
        return SPC_OK;
    if (operation_named(name))
        return FAIL(&session->ctx, "unknown command '%s'; did you mean 'mutate %s'?", name, name);
    if (is_study(name))
        return FAIL(&session->ctx, "unknown command '%s'; did you mean 'run %s'?", name, name);
    if (looks_like_lua(name))
        return FAIL(&session->ctx, "unknown command '%s'; for Lua, use 'lua CODE' or 'run FILE'",
                    name);
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < session->command_count; i++)
        suggestion_offer(&suggestion, session->commands[i]->name);
    if (suggestion.best)
        return FAIL(&session->ctx, "unknown command '%s'; did you mean '%s'?", name,
                    suggestion.best);
    return FAIL(&session->ctx, "unknown command '%s'; 'help' lists the commands", name);
}
