#include "dispatch/hints.h"

#include <string.h>
#include <unistd.h>

#include "core/number.h"

Status hint_at_option(Session *session, const Command *command, const char *word) {
    char option[USAGE_SIZE];
    double number;
    snprintf(option, sizeof option, "--%s", word);
    if (command_parameter(command, option))
        return FAIL(&session->ctx, "no pattern is named '%s'; did you mean %s?", word, option);
    if (strchr(word, '.') && command_parameter(command, "--output"))
        return FAIL(&session->ctx, "no pattern is named '%s'; did you mean --output %s?", word,
                    word);
    if (strchr(word, '.') && command_parameter(command, "FILE"))
        return FAIL(&session->ctx, "no pattern is named '%s'; usage: %s", word,
                    command_usage(command, option));
    if (strchr(word, '.') && access(word, R_OK) == 0)
        return FAIL(&session->ctx, "no pattern is named '%s'; 'load' reads that file first", word);
    Slot *current = session->workspace.current;
    const Pattern *p = current ? slot_pattern(current) : NULL;
    const char *fitting[] = {p && labels_find(p->labels[ROWS], word) != NONE ? "--sensor" : NULL,
                             p && labels_find(p->labels[COLUMNS], word) != NONE ? "--state" : NULL,
                             p && labels_find(p->labels[COLUMNS], word) != NONE ? "--column" : NULL,
                             parse_real(word, &number) ? "--top" : NULL,
                             parse_real(word, &number) ? "--target" : NULL};
    for (size_t i = 0; i < COUNT_OF(fitting); i++)
        if (fitting[i] && command_parameter(command, fitting[i]))
            return FAIL(&session->ctx, "no pattern is named '%s'; did you mean %s %s?", word,
                        fitting[i], word);
    return SPC_ERROR;
}

const char *hint_at_spare_word(const Call *call, const char *word) {
    if (strncmp(word, "--", 2) == 0)
        return "an option takes no quotes, and in Lua goes in a table";
    const Parameter *rows = command_parameter_of_type(call->command, ARG_ROWS);
    if (rows && arg_given(call, rows->name))
        return "a list has commas and no spaces";
    if (command_parameter(call->command, "--meters") && access(word, F_OK) == 0)
        return "a meter file goes after --meters";
    return "quote a name with spaces";
}

Status hint_at_pipe(Context *ctx, const Words *words) {
    for (size_t i = 1; i < words->count; i++)
        if (!words->at[i].quoted && words->at[i].text[0] == '|')
            return FAIL(ctx, "a command takes no pipe; write its result with > FILE, or pipe the "
                             "output of spcospark-shell -c");
    return SPC_OK;
}
