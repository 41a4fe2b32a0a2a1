#include <inttypes.h>

#include "commands/answers.h"
#include "commands/builtin.h"
#include "commands/operations.h"

enum { QUICK_ENTRIES = 500000, QUICK_GRID_ENTRIES = 50000 };
static const double QUICK_SECONDS = 0.25;

static Value quick_cospark(Call *call, const Pattern *p, Question *question) {
    Context quiet = {.cancel = call->ctx->cancel, .threads = call->ctx->threads};
    AUTO(attack_free) Attack attack = {0};
    if (p->nnz > (p->grid ? QUICK_GRID_ENTRIES : QUICK_ENTRIES) ||
        question_for(call, p, 1, question) != SPC_OK)
        return NULL_VALUE;
    question->seconds = QUICK_SECONDS;
    Status status = analyse_attack(&quiet, p, question, (Target){ANY_ATTACK}, &attack);
    return status == SPC_OK ? proved_value(attack.size) : NULL_VALUE;
}

/* The cospark before and after, when both are quick to prove. */
static void put_effect(Call *call) {
    Question question;
    Value before = quick_cospark(call, call->pattern, &question);
    Value after = before.kind == IS_NULL ? before : quick_cospark(call, call->made, &question);
    if (after.kind == IS_NULL)
        return;
    put_text(call->record, "model", model_name(question.model));
    put(call->record, "cospark_before", before);
    put(call->record, "cospark_after", after);
    put_qualifications(call, call->made, &question);
}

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
    if (call->session->interactive && !call->from_script)
        put_effect(call);
    return SPC_OK;
}

static void describe_mutate(const Call *call, Printer *out) {
    const Record *r = call->record;
    describe_size(call, out);
    if (!has(r, "cospark_after"))
        return;
    print_line(out, "  cospark %" PRId64 " -> %" PRId64 " (%s, proved)",
               get_integer(r, "cospark_before"), get_integer(r, "cospark_after"),
               model_phrase(r, (char[PHRASE_SIZE]){0}));
    describe_caveats(call, out);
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
    .describe = describe_mutate,
    .more_help = operations_put_help,
    .pattern_is_optional = true,
    .silent_in_csv = true,
};
