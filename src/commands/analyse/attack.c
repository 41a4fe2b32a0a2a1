#include "analysis/attack.h"
#include "analysis/assets.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "edit/selection.h"

static Status read_line(Call *call, Target *target) {
    target->kind = ON_STATE;
    TRY(asset_of_line(call->ctx, call->pattern, arg_text(call, "--line"), &target->position));
    put(call->record, "line", line_value(call, call->pattern, target->position - call->pattern->n));
    return SPC_OK;
}

static Status read_target(Call *call, Target *target) {
    const char *sensor = arg_text(call, "--sensor"), *state = arg_text(call, "--state");
    *target = (Target){sensor ? THROUGH_SENSOR : state ? ON_STATE : ANY_ATTACK, 0};
    if (sensor && state)
        return FAIL(call->ctx, "give --sensor or --state, not both");
    if (arg_given(call, "--line"))
        return sensor || state ? FAIL(call->ctx, "give --line without --sensor or --state")
                               : read_line(call, target);
    if (!sensor && !state)
        return SPC_OK;
    Axis axis = sensor ? ROWS : COLUMNS;
    TRY(select_one(call->ctx, call->pattern, axis, sensor ? sensor : state, &target->position));
    LabelBuffer buffer;
    put_text(call->record, sensor ? "sensor" : "state",
             labels_get(call->pattern->labels[axis], target->position, &buffer));
    return SPC_OK;
}

static Status run_attack(Call *call) {
    Question question;
    Target target;
    TRY(call_question(call, &question));
    TRY(read_target(call, &target));
    question.wants_numbers = true;
    AUTO(attack_free) Attack attack = {0};
    TRY(analyse_attack(call->ctx, call->pattern, &question, target, &attack));
    put_bounds(call, "size", attack.size);
    TRY(put_witness(call, call->pattern, question.by, &attack));
    put_fragility(call, attack.fragility);
    put_counting(call, &question);
    return SPC_OK;
}

static void describe_attack(const Call *call, Printer *out) {
    const Record *r = call->record;
    if (has(r, "sensor") || has(r, "state"))
        print(out, "%s %s: ", has(r, "sensor") ? "Through" : "On",
              get_text(r, has(r, "sensor") ? "sensor" : "state"));
    if (has(r, "line"))
        print(out, "On line %s: ", get_text(r, "line"));
    describe_headline(r, out, "smallest attack");
    describe_attack_lines(r, out);
    describe_caveats(call, out);
    describe_exposure_hint(call, out);
}

const Command ATTACK_COMMAND = {
    .name = "attack",
    .group = "Analyse further",
    .summary = "The smallest attack, overall or on one target",
    .example = "attack --sensor FT-101",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--sensor", ARG_ROWS, "ROW", .help = "the attack must falsify this sensor"},
        {"--state", ARG_COLUMNS, "COLUMN", .help = "the attack must shift this state"},
        {"--line", ARG_TEXT, "LINE", .help = "on a grid: it must shift this flow, as in 4-7"},
        MODEL_PARAMETERS),
    .run = run_attack,
    .describe = describe_attack,
};
