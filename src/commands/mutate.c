#include "commands/builtin.h"
#include "commands/operations.h"

static Status run_mutate(Call *call) {
    const Word *words = call->rest.at;
    size_t count = call->rest.count;
    /* An operation's name wins over a pattern's. */
    bool named = !call->pattern && !is_operation(words->text) &&
                 (workspace_find(&call->session->workspace, words->text) ||
                  (count > 1 && is_operation(words[1].text)));
    if (!call->pattern)
        TRY(call_use(call, 0, named ? words->text : NULL));
    if (named && count == 1)
        return FAIL(call->ctx, "OPERATION is missing; 'help mutate' lists them");
    Pattern *changed;
    TRY(operations_apply(call->ctx, call->pattern, words + named, count - named, call->record,
                         &changed));
    call_make(call, changed, call->name);
    call->takes_over = arg_given(call, "--as");
    return SPC_OK;
}

const Command MUTATE_COMMAND = {
    .name = "mutate",
    .group = "Look and edit",
    .summary = "Change a pattern",
    .details = "Operations run left to right, each on the result of the one before. If one fails, "
               "nothing changes. One undo takes them all back.",
    .example = "mutate add-row steam --label FT-205",
    .parameters = {PATTERN_PARAMETER,
                   {"OPERATION", ARG_WORDS, .help = "one or more of those below", .required = true,
                    .complete = operations_complete},
                   AS_PARAMETER("NEW", "keep the pattern, and store the result under this name")},
    .run = run_mutate,
    .describe = describe_size,
    .more_help = operations_put_help,
    .pattern_is_optional = true,
    .silent_in_csv = true,
};
