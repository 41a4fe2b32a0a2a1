#include <inttypes.h>
#include <string.h>

#include "analysis/attack.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/change_list.h"
#include "commands/shared/model_options.h"
#include "dispatch/completion.h"
#include "edit/operations.h"

static const double QUICK_SECONDS = 0.25;

static Value quick_cospark(Call *call, const Pattern *p, Question *question) {
    Context quiet = {.cancel = call->ctx->cancel, .threads = call->ctx->threads};
    AUTO(attack_free) Attack attack = {0};
    if (!is_quick_to_analyse(p))
        return NULL_VALUE;
    *question = (Question){default_model(p), QUICK_SECONDS, AUTOMATIC_TOLERANCE};
    Status status = analyse_attack(&quiet, p, question, (Target){ANY_ATTACK}, &attack);
    return status == SPC_OK && attack.fragility.cause == SOUND ? proved_value(attack.size)
                                                               : NULL_VALUE;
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

static void put_operations(Record *record) {
    Record *table = put_table(record, "operations", (const char *[]){"usage", "help", NULL});
    for (size_t i = 0; OPERATIONS[i].name; i++)
        TABLE_ROW(table, STATIC_TEXT(OPERATIONS[i].usage), STATIC_TEXT(OPERATIONS[i].help));
}

static void complete_operations(Completion *c) {
    const Operation *op = NULL;
    const char *operand = "";
    for (size_t i = 1; i < c->words->count; i++) {
        const Word *word = &c->words->at[i];
        if (word_is_option(word)) {
            if (++i == c->words->count)
                return;
        } else if ((*operand == '\0' || *operand == 'v') && operation_named(word->text)) {
            op = operation_named(word->text);
            operand = op->operands;
        } else if (*operand) {
            operand++;
        }
    }
    if (op && op->option && c->typed[0] == '-')
        complete_with(c, op->option);
    if (*operand == 'r' || *operand == 'c')
        complete_labels(c, *operand == 'r' ? ROWS : COLUMNS);
    for (size_t i = 0; (*operand == '\0' || *operand == 'v') && OPERATIONS[i].name; i++)
        complete_with(c, OPERATIONS[i].name);
    for (size_t i = 0; *operand == '\0' && c->matches.count == 0 && OPERATIONS[i].name; i++)
        if (OPERATIONS[i].alias)
            complete_with(c, OPERATIONS[i].alias);
}

/* An operation's name wins over a pattern's. Not so the renamings and the names that speak of
 * sensors: a script may be older than those, and have a pattern of such a name. */
static bool starts_with_pattern(const Workspace *workspace, const Word *words, size_t count) {
    bool is_pattern = workspace_find(workspace, words->text) != NULL;
    bool operation_follows = count > 1 && operation_named(words[1].text);
    if (!operation_named(words->text))
        return is_pattern || operation_follows;
    bool is_recent = strstr(words->text, "rename-") || strstr(words->text, "-sensor");
    return is_recent && is_pattern && operation_follows;
}

static Status run_mutate(Call *call) {
    const Word *words = call->rest.at;
    size_t count = call->rest.count;
    bool named = !call->pattern && starts_with_pattern(&call->session->workspace, words, count);
    if (!call->pattern)
        TRY(call_use(call, 0, named ? words->text : NULL));
    if (named && count == 1)
        return FAIL(call->ctx, "OPERATION is missing; 'help mutate' lists them");
    Pattern *changed;
    int64_t seed;
    TRY(operations_apply(call->ctx, call->pattern, words + named, count - named, &seed, &changed));
    if (seed != NONE)
        put_integer(call->record, "seed", seed);
    call_make(call, changed, call->name);
    call->takes_over = arg_given(call, "--as");
    if (call->from_script && !call->wants_changes) /* a study may make a million edits */
        return SPC_OK;
    if (call->session->interactive)
        put_effect(call);
    return put_changes(call, call->pattern, changed);
}

static void describe_mutate(const Call *call, Printer *out) {
    const Record *r = call->record;
    describe_changes(call, out);
    if (!has(r, "cospark_after"))
        return;
    print_line(out, "  cospark %" PRId64 " -> %" PRId64 " (%s, proved)",
               get_integer(r, "cospark_before"), get_integer(r, "cospark_after"),
               model_phrase(r, (char[PHRASE_SIZE]){0}));
    describe_caveats(call, out);
}

const Command MUTATE_COMMAND = {
    .name = "mutate",
    .group = "Start here",
    .summary = "Change a pattern",
    .details = "Operations run left to right, each on the result of the one before. If one fails, "
               "nothing changes. One undo takes them all back.",
    .example = "mutate add-row steam --label FT-205",
    .parameters =
        PARAMETERS(PATTERN_PARAMETER,
                   {"OPERATION", ARG_WORDS, .help = "one or more of those below", .required = true,
                    .complete = complete_operations},
                   AS_PARAMETER("NEW", "keep the pattern, and store the result under this name")),
    .run = run_mutate,
    .describe = describe_mutate,
    .more_help = put_operations,
    .pattern_is_optional = true,
    .silent_in_csv = true,
};
