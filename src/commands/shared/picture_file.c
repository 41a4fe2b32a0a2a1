#include "commands/shared/picture_file.h"

#include <string.h>

#include "commands/shared/network_file.h"
#include "edit/selection.h"
#include "io/guard.h"
#include "io/stream/input.h"
#include "io/stream/output.h"
#include "picture/svg.h"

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

Status run_view(Call *call, Status (*browse)(Call *call, Picture *picture, Target focus)) {
    Question question;
    Target focus = {arg_given(call, "--sensor") ? THROUGH_SENSOR : ANY_ATTACK};
    AUTO(picture_free) Picture picture = {0};
    if (arg_given(call, "--force") && !arg_given(call, "--output"))
        return FAIL(call->ctx, "--force is for --output");
    if (!browse && !arg_given(call, "--output"))
        return FAIL(call->ctx, "there is no terminal here; give an output, as FILE.svg");
    if (wants_plan(call) && !arg_given(call, "--network"))
        return FAIL(call->ctx, "a plan is drawn on the network; add --network --output FILE.svg");
    TRY(check_plan_options(call, ""));
    TRY(call_question(call, &question));
    if (arg_given(call, "--network"))
        return write_network(call);
    if (focus.kind == THROUGH_SENSOR)
        TRY(select_one(call->ctx, call->pattern, ROWS, arg_text(call, "--sensor"),
                       &focus.position));
    TRY(picture_init(call->ctx, &picture, call->pattern, call->name, &question));
    picture.order = (Order)arg_choice(call, "--order");
    return (browse && !arg_given(call, "--output") ? browse : write_picture)(call, &picture, focus);
}

void describe_picture_file(const Call *call, Printer *out) {
    if (has(call->record, "file") && !output_is_standard(get_text(call->record, "file")))
        print_line(out, "Wrote %s.", get_text(call->record, "file"));
}
