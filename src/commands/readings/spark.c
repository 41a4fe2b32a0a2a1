#include "analysis/spark.h"

#include <inttypes.h>

#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "dynamic/system.h"
#include "result/lists.h"

static bool has_only_ones(const Pattern *p) {
    for (int32_t k = 0; p->value && k < p->nnz; k++)
        if (p->value[k] != 1 && p->value[k] != 0)
            return false;
    return p->value != NULL;
}

static Status run_spark(Call *call) {
    const Pattern *p = call->pattern;
    Record *r = call->record;
    AUTO(attack_free) Attack attack = {0};
    Question question;
    double coherence;
    TRY(refuse_dynamics(call->ctx, p, "spark"));
    TRY(question_with_default(call, p, 1, p->value && !p->imaginary ? EXACT : GENERIC, &question));
    TRY(analyse_spark(call->ctx, p, &question, &attack, &coherence));
    put_text(r, "name", call->name);
    put_text(r, "model", model_name(question.model));
    put_qualifications(call, p, &question);
    put_bounds(call, "spark", attack.size);
    put_integer(r, "recovers", attack.size.lower == NO_ATTACK ? p->n : (attack.size.lower - 1) / 2);
    put_lines(r, "columns", "column_labels", p->labels[COLUMNS], &attack.columns);
    if (attack.x)
        put(r, "x", real_list(&call->result, attack.x, attack.columns.count));
    put(r, "coherence", finite_value(coherence));
    put_fragility(call, attack.fragility);
    return SPC_OK;
}

static void describe_spark(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t recovers = get_integer(r, "recovers");
    if (bounds_certainty(record_bounds(r)) == IMPOSSIBLE) {
        print_style(out, STRONG);
        print_text(out, "no columns are dependent");
        print_style(out, PLAIN);
        print_line(out, " (%s, proved)", model_phrase(r, (char[PHRASE_SIZE]){0}));
        print_wrapped(out, 2, "So there is no spark, and Ax determines every x.");
    } else {
        describe_headline(r, out, "spark");
        if (recovers > 0)
            print_wrapped(out, 2,
                          "An x with up to %" PRId64 " non-zero%s is the sparsest with its Ax.",
                          recovers, plural(recovers));
    }
    if (get_list(r, "columns")->count > 0)
        describe_vector(r, out, "Dependent columns", "column_labels", "x");
    if (has(r, "upper_bound_only"))
        print_wrapped(out, 2, "With these values the spark may be smaller than the generic one.");
    if (has_only_ones(call->pattern))
        print_wrapped(out, 2,
                      "This is over the reals. Modulo 2, as for a code's minimum distance, it may "
                      "be smaller.");
}

const Command SPARK_COMMAND = {
    .name = "spark",
    .group = "Correct readings",
    .summary = "The fewest dependent columns, for compressed sensing",
    .details = "With spark k, a vector with fewer than k / 2 non-zeros is the sparsest that gives "
               "its measurements. The answer comes with a dependency of that size.",
    .example = "spark",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER, {"--generic", ARG_FLAG, .help = "only the pattern counts"},
        {"--exact", ARG_FLAG, .help = "the values count; the default where there are any"},
        SEARCH_PARAMETERS),
    .run = run_spark,
    .describe = describe_spark,
};
