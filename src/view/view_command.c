#include "view/view_command.h"
#include "commands/shared/change_list.h"
#include "commands/shared/picture_file.h"
#include "core/text_buffer.h"
#include "edit/operations.h"
#include "view/keys/keys.h"
#include "view/viewer.h"

static const char *join(Call *call, const Words *words) {
    AUTO(text_buffer_free) TextBuffer line = {0};
    Context quiet = {0};
    if (text_buffer_open(&quiet, &line) != SPC_OK)
        return "";
    for (size_t i = 0; i < words->count; i++) {
        fputs(i > 0 ? " " : "", line.file);
        word_write(line.file, words->at[i].text);
    }
    const char *text = text_buffer_close(&quiet, &line) == SPC_OK
                           ? arena_text(&call->result.memory, line.text)
                           : NULL;
    return text ? text : "";
}

static Status browse_picture(Call *call, Picture *picture, Target focus) {
    bool keep = false;
    AUTO(words_free) Words operations = {0};
    if (call->pattern->m == 0)
        return FAIL(call->ctx, "the pattern has no rows to look at");
    (void)context_report(call->ctx, NULL);
    Status status = viewer_run(call->session, picture, focus, &keep);
    TRY(what_if_additions(call->ctx, &picture->changes, &operations));
    const Pattern *grown = what_if_grown(&picture->changes);
    TRY(what_if_operations(call->ctx, &picture->changes, grown ? grown : call->pattern,
                           &operations));
    if (status != SPC_OK && operations.count > 0)
        context_note(call->ctx, "the changes were not kept; to make them: mutate %s",
                     join(call, &operations));
    put(call->record, "kept", FLAG_VALUE(keep));
    if (status != SPC_OK || !keep)
        return status;
    Pattern *changed;
    (void)context_report(call->ctx, NULL);
    TRY(operations_apply(call->ctx, call->pattern, operations.at, operations.count, NULL,
                         &changed));
    put_text(call->record, "operations", join(call, &operations));
    call_make(call, changed, call->name);
    call->takes_over = false;
    return put_changes(call, call->pattern, changed);
}

static Status run_in_terminal(Call *call) {
    return run_view(call, browse_picture);
}

static void describe_view(const Call *call, Printer *out) {
    describe_picture_file(call, out);
    if (!call->made)
        return;
    print_wrapped(out, 2, "Kept: mutate %s", get_text(call->record, "operations"));
    describe_changes(call, out);
}

static void put_keys(Record *record) {
    Record *table = put_table(record, "keys", (const char *[]){"usage", "help", NULL});
    const char *keys, *help;
    for (size_t i = 0; keys_describe(i, &keys, &help); i++)
        TABLE_ROW(table, STATIC_TEXT(keys), STATIC_TEXT(help));
}

const Command VIEW_COMMAND = {
    .name = "view",
    .group = "Start here",
    .summary = "See the matrix or the network, and try changes",
    .details = "It marks the attacked rows, the optimal rows X_f, the shifted columns and a "
               "maximum matching of X_f, and says why those rows see nothing. Changes that you "
               "keep are one mutate, which undo takes back.",
    .example = "view --order attack",
    .parameters = PARAMETERS(VIEW_PARAMETERS),
    .run = run_in_terminal,
    .describe = describe_view,
    .more_help = put_keys,
    .silent_in_csv = true,
};
