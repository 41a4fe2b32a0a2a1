#include "commands/shared/network_file.h"

#include "commands/shared/builtin.h"
#include "commands/shared/goal_options.h"
#include "commands/shared/steps.h"
#include "io/stream/output.h"
#include "picture/network/sheet.h"

enum {
    ATTACK_WEIGHT = 4,
    OBSERVE_WEIGHT = 1,
    INDEX_WEIGHT = 3,
    LAYOUT_WEIGHT = 4,
    PLAN_WEIGHT = 24
};
/* The indices that take longer are those of strong meters, which share one colour anyway. */
static const double USUAL_INDEX_SECONDS = 3;

static Status find_answers(Steps *steps, Answers *answers) {
    const Call *call = steps->call, *attack, *observe, *index, *plan;
    const Command *finder = arg_given(call, "--sensor") ? &ATTACK_COMMAND : &COSPARK_COMMAND;
    double most = arg_given(call, "--time-limit") ? 0 : USUAL_INDEX_SECONDS;
    TRY(steps_run(steps, (Step){finder, ATTACK_WEIGHT}, &attack));
    TRY(steps_run(steps, (Step){&OBSERVE_COMMAND, OBSERVE_WEIGHT}, &observe));
    TRY(steps_run(steps, (Step){&INDEX_COMMAND, INDEX_WEIGHT, .most_seconds = most}, &index));
    *answers = (Answers){attack->record, index->record, observe->record};
    if (!wants_plan(call))
        return SPC_OK;
    TRY(steps_run(steps, (Step){&HARDEN_COMMAND, PLAN_WEIGHT, .keeps_pattern = true}, &plan));
    answers->plan = plan->record;
    answers->hardened = plan->made;
    return SPC_OK;
}

Status write_network_file(Call *call, const char *path) {
    AUTO(steps_free) Steps steps = {0};
    AUTO(marks_free) Marks marks = {0};
    AUTO(diagram_free) Diagram diagram = {0};
    Answers answers;
    steps_begin(&steps, call,
                ATTACK_WEIGHT + OBSERVE_WEIGHT + INDEX_WEIGHT + LAYOUT_WEIGHT +
                    (wants_plan(call) ? PLAN_WEIGHT : 0));
    TRY(diagram_lay_out(call->ctx, &diagram, call->pattern,
                        steps_next_layout(&steps, LAYOUT_WEIGHT)));
    TRY(find_answers(&steps, &answers));
    TRY(marks_read(call->ctx, call->pattern, &answers, &marks));
    TRY(diagram_mark(call->ctx, &diagram, &marks));
    put_text(call->record, "file", path);
    put_text(call->record, "by", get_text(answers.attack, "by"));
    put_text(call->record, "layout", diagram.layout.is_from_file ? "file" : "graphviz");
    return output_write(call->ctx, path, network_sheet_write,
                        &(NetworkSheet){&diagram, answers.attack, answers.plan});
}
