#include <string.h>

#include "commands/shared/change_list.h"
#include "commands/shared/model_options.h"
#include "commands/shared/network_file.h"
#include "core/text_buffer.h"
#include "edit/operations.h"
#include "edit/selection.h"
#include "io/guard.h"
#include "io/stream/input.h"
#include "io/stream/output.h"
#include "picture/svg.h"
#include "view/keys/keys.h"
#include "view/view_command.h"
#include "view/viewer.h"

static Status find_now(Context *ctx, Picture *picture, FindingKind kind, Target target) {
    Finding *finding = picture_request(picture, kind, target);
    picture_keep(picture, kind, finding);
    return finding ? finding_compute(ctx, finding) : OUT_OF_MEMORY(ctx);
}

static Status match_spared_rows(Context *ctx, Picture *picture) {
    Finding *finding = picture_request(picture, FIND_MATCHING, (Target){ANY_ATTACK});
    picture_keep(picture, FIND_MATCHING, finding);
    if (finding)
        finding->shown = picture_spared_rows(picture);
    return finding && finding->shown ? finding_compute(ctx, finding) : OUT_OF_MEMORY(ctx);
}

static Status check_output(Call *call, const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    if (dot && choice_index("png|pdf|jpg|jpeg|eps|gif", dot + 1) >= 0)
        return FAIL(call->ctx, "view writes SVG only; name the file FILE.svg, and convert that");
    TRY(guard_overwrite(call->ctx, path, KIND_PICTURE, arg_given(call, "--force")));
    if (dot && choice_index("svg", dot + 1) < 0)
        context_warn(call->ctx, "%s gets SVG, whatever its ending", path);
    return output_check(call->ctx, path);
}

static Status write_network(Call *call) {
    const char *path = arg_text(call, "--output");
    if (!path)
        return FAIL(call->ctx, "a network is drawn to a file; add --output FILE.svg");
    if (arg_given(call, "--order"))
        return FAIL(call->ctx, "--order is for the matrix, and not for --network");
    TRY(check_output(call, path));
    return write_network_file(call, path);
}

static Status write_picture(Call *call, Picture *picture, Target focus) {
    const char *path = arg_text(call, "--output");
    TRY(check_output(call, path));
    bool ranked = picture->order == WEAKEST_FIRST;
    picture->question.seconds /= ranked ? 3 : 1;
    TRY(find_now(call->ctx, picture, FIND_SUMMARY, focus));
    TRY(find_now(call->ctx, picture, focus.kind == ANY_ATTACK ? FIND_COSPARK : FIND_FOCUS, focus));
    for (int kind = FIND_ROW_INDICES; ranked && kind <= FIND_COLUMN_INDICES; kind++)
        TRY(find_now(call->ctx, picture, (FindingKind)kind, focus));
    TRY(context_poll(call->ctx));
    picture_mark_attack(picture);
    TRY(match_spared_rows(call->ctx, picture));
    TRY(picture_arrange(call->ctx, picture));
    put_text(call->record, "file", path);
    put_counting(call, &picture->question);
    return output_write(call->ctx, path, svg_write, picture);
}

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

static Status run_view(Call *call) {
    Question question;
    Target focus = {arg_given(call, "--sensor") ? THROUGH_SENSOR : ANY_ATTACK};
    AUTO(picture_free) Picture picture = {0};
    if (arg_given(call, "--force") && !arg_given(call, "--output"))
        return FAIL(call->ctx, "--force is for --output");
    TRY(call_question(call, &question));
    if (arg_given(call, "--network"))
        return write_network(call);
    if (focus.kind == THROUGH_SENSOR)
        TRY(select_one(call->ctx, call->pattern, ROWS, arg_text(call, "--sensor"),
                       &focus.position));
    TRY(picture_init(call->ctx, &picture, call->pattern, call->name, &question));
    picture.order = (Order)arg_choice(call, "--order");
    return (arg_given(call, "--output") ? write_picture : browse_picture)(call, &picture, focus);
}

static void describe_view(const Call *call, Printer *out) {
    if (has(call->record, "file") && !output_is_standard(get_text(call->record, "file")))
        print_line(out, "Wrote %s.", get_text(call->record, "file"));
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
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--output", ARG_PATH, "FILE.svg", .help = "write the picture; no terminal is needed"},
        {"--network", ARG_FLAG,
         .help = "with --output, draw the grid or flowsheet, not the matrix"},
        FORCE_PARAMETER,
        {"--order", ARG_CHOICE, "loaded|attack|weakest|blocks", .help = "of rows and columns"},
        {"--sensor", ARG_ROWS, "ROW", .help = "show the smallest attack through this sensor"},
        MODEL_PARAMETERS),
    .run = run_view,
    .describe = describe_view,
    .more_help = put_keys,
    .silent_in_csv = true,
};
