#include "commands/shared/model_options.h"

#include "analysis/valuations.h"
#include "core/round_off.h"
#include "dynamic/system.h"
#include "grid/facts.h"

Status question_with_default(Call *call, const Pattern *p, double share, Model usual,
                             Question *question) {
    bool has_choice = command_parameter(call->command, "--exact");
    bool exact = !has_choice || arg_given(call, "--exact"),
         generic = has_choice && arg_given(call, "--generic");
    bool counts = command_parameter(call->command, "--by");
    *question = (Question){
        exact     ? EXACT
        : generic ? GENERIC
                  : usual,
        share * arg_real(call, "--time-limit", call->session->settings[SETTING_TIME_LIMIT]),
        arg_real(call, "--tolerance", AUTOMATIC_TOLERANCE),
        .by = counts ? (Counting)arg_choice(call, "--by") : BY_SENSOR};
    if (command_parameter(call->command, "--within") && arg_given(call, "--within") && !generic)
        question->model = EXACT;
    if (exact && generic)
        return FAIL(call->ctx, "give --generic or --exact, not both");
    if (arg_given(call, "--tolerance") && !question_uses_tolerance(p, question))
        context_note(call->ctx, question->model == EXACT
                                    ? "--tolerance changes no answer here: these values are exact"
                                    : "--tolerance counts only with --exact");
    const Call *asker = call->outer ? call->outer : call;
    bool adds_pmus = command_parameter(asker->command, "--pmu") && arg_given(asker, "--pmu");
    if (question->by == BY_DEVICE && !counts_devices(p, BY_DEVICE) && p->m > 0 && !adds_pmus)
        context_warn(call->ctx,
                     "this pattern has no devices, so each sensor counts as one; head their "
                     "column 'device', or use 'mutate group'");
    return question_check(call->ctx, p, question);
}

Status question_for(Call *call, const Pattern *p, double share, Question *question) {
    return question_with_default(call, p, share, default_model(p), question);
}

/* Rounding can hide a dependency, and that would overstate safety. */
static void put_tolerance(Call *call, const Pattern *p, double asked) {
    double automatic = automatic_tolerance(p);
    bool is_rounded = p->rounding.digits > TYPED_DIGITS || p->rounding.decimals > 0;
    put(call->record, "tolerance", REAL_VALUE(asked == AUTOMATIC_TOLERANCE ? automatic : asked));
    if (is_rounded && asked != AUTOMATIC_TOLERANCE && asked < automatic)
        put(call->record, "suggested_tolerance", REAL_VALUE(automatic));
    if (is_rounded && asked > 0 && asked < automatic)
        context_warn(
            call->ctx,
            "the values look rounded more coarsely than the tolerance; if they are, this may "
            "overstate safety, so try --tolerance %g",
            automatic);
}

void put_fragility(Call *call, Fragility fragility) {
    static const char opening[] = "this answer is fragile, and may be too safe";
    Context *ctx = call->ctx;
    if (fragility.cause == SOUND)
        return;
    put(call->record, "fragile", FLAG_VALUE(true));
    put(call->record, "suggested_tolerance", REAL_VALUE(fragility.tolerance));
    if (fragility.cause == BY_TOLERANCE)
        context_warn(
            ctx, "%s: it is weaker if the values are off by %g of their size; try --tolerance %g",
            opening, fragility.tolerance, fragility.tolerance);
    else if (fragility.cause == BY_MODES)
        context_warn(
            ctx, "this answer is fragile: the values as written and the modes in floating point "
                 "disagree, as they do after rounding or sampling, and the weaker is shown");
    else if (fragility.cause == BY_SENSITIVE_MODES)
        context_warn(ctx,
                     "%s: a change of %g in the values may hide a mode from more sensors; if they "
                     "were rounded, save them with more digits",
                     opening, fragility.tolerance);
    else if (fragility.cause == BY_ROUND_OFF)
        context_warn(ctx,
                     "%s: it is weaker if the tiniest values are round-off; if they are, load them "
                     "with --zero-below %.0e",
                     opening, round_off_advice(pattern_round_off(call->pattern)));
    else
        context_warn(ctx, "%s: %s; if they were rounded, save them with more digits", opening,
                     fragility.cause == BY_DECIMALS
                         ? "a change in the values' last decimal may allow a smaller attack"
                         : "the values are all but dependent");
}

void put_qualifications(Call *call, const Pattern *p, const Question *question) {
    if (question->model == GENERIC && p->value)
        put(call->record, "upper_bound_only", FLAG_VALUE(true));
    if (question_uses_tolerance(p, question))
        put_tolerance(call, p, question->tolerance);
    if (p->dynamics)
        put(call->record, "dynamic", FLAG_VALUE(true));
    if (pattern_trusts_reference(p))
        put(call->record, "reference_trusted", FLAG_VALUE(true));
}

void put_counting(Call *call, const Question *question) {
    put_text(call->record, "by", counting_name(question->by));
}

Status call_question(Call *call, Question *question) {
    TRY(question_for(call, call->pattern, 1, question));
    put_text(call->record, "name", call->name);
    put_text(call->record, "model", model_name(question->model));
    put_qualifications(call, call->pattern, question);
    return SPC_OK;
}

void hint_if_wide(Call *call) {
    if (pattern_looks_transposed(call->pattern) && !call->from_script)
        context_note(call->ctx,
                     "there are fewer sensors (rows) than states (columns); if the "
                     "matrix is the wrong way round, load it again with or without --transpose");
}

Status require_plain_matrix(Call *call, const char *method) {
    TRY(refuse_dynamics(call->ctx, call->pattern, method));
    if (!call->pattern || !pattern_has(call->pattern, FACT_PROTECTED))
        return SPC_OK;
    return FAIL(call->ctx, "%s does not cover protected sensors; plain 'cospark' does", method);
}
