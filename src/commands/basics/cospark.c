#include <inttypes.h>

#include "analysis/attack.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/text.h"
#include "dynamic/system.h"
#include "exact/search/brute.h"
#include "generic/paper.h"
#include "result/lists.h"

enum { METHOD_FAST, METHOD_PAPER, METHOD_BRUTE };

static Status find_attack(Call *call, const Question *question, Attack *attack) {
    int method = arg_choice(call, "--method");
    if (method != METHOD_FAST)
        TRY(refuse_dynamics(call->ctx, call->pattern, "that method"));
    if (method != METHOD_FAST && question->model == EXACT)
        return FAIL(call->ctx, "--method %s gives the generic cospark; use it with --generic",
                    arg_text(call, "--method"));
    if (method != METHOD_FAST && question->by != BY_SENSOR)
        return FAIL(call->ctx, "--method %s counts sensors; leave it out to use --by",
                    arg_text(call, "--method"));
    if (method != METHOD_FAST)
        TRY(require_plain_matrix(call,
                                 method == METHOD_PAPER ? "the paper's method" : "brute force"));
    switch (method) {
    case METHOD_PAPER: return paper_cospark(call->ctx, call->pattern, attack);
    case METHOD_BRUTE:
        return brute_cospark(call->ctx, call->pattern, &(Rng){ANALYSIS_SEED}, attack);
    default:
        return analyse_attack(call->ctx, call->pattern, question, (Target){ANY_ATTACK}, attack);
    }
}

static Status run_cospark(Call *call) {
    AUTO(attack_free) Attack attack = {0};
    Question question;
    TRY(call_question(call, &question));
    TRY(find_attack(call, &question, &attack));
    Record *r = call->record;
    put_bounds(call, "cospark", attack.size);
    /* From the lower bound, so that they hold even when the cospark is not proved. */
    int32_t detects = MAX(attack.size.lower - 1, 0);
    bool attackable = attack.size.lower != NO_ATTACK;
    put(r, "detects", attackable ? INTEGER_VALUE(detects) : NULL_VALUE);
    put(r, "corrects", attackable ? INTEGER_VALUE(detects / 2) : NULL_VALUE);
    TRY(put_witness(call, call->pattern, question.by, &attack));
    put_fragility(call, attack.fragility);
    if (arg_given(call, "--optimal-rows") && attack.size.upper != NO_ATTACK) {
        Value rows =
            complement_list(&call->result, attack.rows.at, attack.rows.count, call->pattern->m);
        put(r, "optimal_rows", rows);
        put(r, "optimal_row_labels", label_list(&call->result, call->pattern->labels[ROWS], rows));
    }
    put_counting(call, &question);
    hint_if_wide(call);
    return SPC_OK;
}

static void describe_cospark(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t detects = get_integer(r, "detects");
    describe_headline(r, out, "cospark");
    if (has(r, "upper") && get_integer(r, "upper") == 0)
        print_wrapped(out, 2,
                      "Some states can shift with no sensor changing: detects 0, corrects 0.");
    else if (has(r, "dynamic") && has(r, "detects"))
        print_wrapped(out, 2,
                      "Detects %s%" PRId64
                      " attacked %s, and the state can be recovered under %" PRId64 ".",
                      has(r, "cospark") ? "" : "at least ", detects, counted_noun(r, detects),
                      get_integer(r, "corrects"));
    else if (has(r, "detects"))
        print_line(out, "  Detects %s%" PRId64 " corrupted %s and corrects %" PRId64 ".",
                   has(r, "cospark") ? "" : "at least ", detects, counted_noun(r, detects),
                   get_integer(r, "corrects"));
    describe_attack_lines(r, out);
    if (has(r, "optimal_rows"))
        describe_labels(r, out, has(r, "cospark") ? "Optimal rows X_f" : "Rows spared",
                        "optimal_row_labels");
    describe_caveats(call, out);
    describe_exposure_hint(call, out);
}

const Command COSPARK_COMMAND = {
    .name = "cospark",
    .group = "Start here",
    .summary = "The fewest sensors that fool the system unseen",
    .details = "With cospark k, the system detects k - 1 corrupted sensors and corrects half as "
               "many, rounded down. The answer comes with an attack of that size.",
    .example = "cospark --optimal-rows",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--method", ARG_CHOICE, "fast|paper|brute",
         .help = "the sweep (default), the paper's Algorithm 1, or exhaustive search "
                 "on drawn values"},
        {"--optimal-rows", ARG_FLAG, .help = "list X_f, the rows that the attack spares"},
        MODEL_PARAMETERS),
    .run = run_cospark,
    .describe = describe_cospark,
};
