#include <inttypes.h>
#include <string.h>

#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "edit/selection.h"
#include "generic/attack.h"
#include "generic/paper.h"
#include "result/lists.h"

enum { STEPS_IN_FULL = 12, STEPS_WHEN_ABRIDGED = 3, ROWS_IN_FULL = 20, RUNS_IN_FULL = 20 };

static void release_trace(void *trace) {
    paper_trace_free(trace);
}

static Status put_step(Call *call, Record *steps, const PaperStep *step) {
    const Pattern *p = call->pattern;
    Result *result = &call->result;
    AUTO(positions_free) Positions joined = {0};
    AUTO(positions_free) Positions rejected = {0};
    TRY(paper_step_rows(call->ctx, p, step, true, &joined));
    TRY(paper_step_rows(call->ctx, p, step, false, &rejected));
    const int32_t *touching = p->by_column.index + p->by_column.start[step->v];
    TABLE_ROW(steps, POSITION_VALUE(step->v), complement_list(result, &step->v, 1, p->n),
              complement_list(result, touching, step->count, p->m), INTEGER_VALUE(step->sprank_x_w),
              position_list(result, step->tried, step->count),
              position_list(result, joined.at, joined.count),
              position_list(result, rejected.at, rejected.count), INTEGER_VALUE(step->size),
              INTEGER_VALUE(step->best));
    return SPC_OK;
}

/* One column's candidate need not be the best, so then the sweep supplies X_f. Where the sweep
 * rejects other rows and no more of them, those are left in `others`. */
static Status find_rejected(Call *call, const PaperTrace *trace, Positions *rejected,
                            Positions *others) {
    AUTO(attack_free) Attack attack = {0};
    TRY(paper_step_rows(call->ctx, call->pattern, &trace->steps[trace->winner], false, rejected));
    TRY(generic_attack(call->ctx, call->pattern, (Target){ANY_ATTACK}, &attack));
    bool differs = attack.rows.count != rejected->count;
    for (int32_t i = 0; !differs && i < rejected->count; i++)
        differs = attack.rows.at[i] != rejected->at[i];
    Positions *taker = attack.rows.count < rejected->count ? rejected : others;
    if (differs) {
        Positions given_up = *taker;
        *taker = attack.rows;
        attack.rows = given_up;
    }
    return SPC_OK;
}

static Status run_explain(Call *call) {
    const Pattern *p = call->pattern;
    TRY(require_plain_matrix(call, "the paper's method"));
    PaperOptions options = {.column = NONE, .shuffle = arg_given(call, "--seed")};
    if (options.shuffle)
        options.seed = call_seed(call);
    if (arg_given(call, "--column"))
        TRY(select_one(call->ctx, p, COLUMNS, arg_text(call, "--column"), &options.column));
    PaperTrace *trace = ARENA_ZEROED(&call->result.memory, PaperTrace, 1);
    if (!trace || !result_hold(&call->result, trace, release_trace))
        return OUT_OF_MEMORY(call->ctx);
    call->detail = trace;
    TRY(paper_trace(call->ctx, p, &options, trace));

    put_text(call->record, "name", call->name);
    put_text(call->record, "model", model_name(GENERIC));
    put_qualifications(call, p, &(Question){GENERIC});
    put_text(call->record, "status", certainty_name(PROVED));
    Record *steps = put_table(call->record, "steps",
                              (const char *[]){"v", "W", "X_W", "sprank_X_W", "tried", "B",
                                               "rejected", "size", "best", NULL});
    for (int32_t i = 0; i < trace->count; i++)
        TRY(put_step(call, steps, &trace->steps[i]));
    AUTO(positions_free) Positions rejected = {0};
    AUTO(positions_free) Positions others = {0};
    TRY(find_rejected(call, trace, &rejected, &others));
    put(call->record, "X_f", complement_list(&call->result, rejected.at, rejected.count, p->m));
    put_integer(call->record, "cospark", rejected.count);
    put_lines(call->record, "rows", "row_labels", p->labels[ROWS], &rejected);
    if (others.count > 0)
        put_lines(call->record, "other_rows", "other_row_labels", p->labels[ROWS], &others);
    return SPC_OK;
}

static void print_step_set(const Call *call, Printer *out, const char *key, int32_t i) {
    Item item;
    print(out, "  %s = ", key);
    print_set(out, 4, call->pattern->labels[strcmp(key, "W") == 0 ? COLUMNS : ROWS],
              list_get(get_list(get_table(call->record, "steps"), key), i, &item).list);
}

static void describe_tries(const Pattern *p, const PaperStep *step, bool all, Printer *out) {
    int32_t shown = all ? step->count : MIN(step->count, ROWS_IN_FULL);
    for (int32_t i = 0; i < shown; i++) {
        LabelBuffer buffer;
        bool joins = step->sprank[i] < p->n;
        print_line(out, "  try %s: sprank %d %s",
                   labels_get(p->labels[ROWS], step->tried[i], &buffer), step->sprank[i],
                   joins ? "< n, joins B" : "= n, rejected");
    }
    if (shown < step->count)
        print_line(out, "  ... %d more rows tried", step->count - shown);
}

static void describe_step(const Call *call, Printer *out, int32_t i) {
    const PaperTrace *trace = call->detail;
    const PaperStep *step = &trace->steps[i];
    LabelBuffer buffer;
    print_newline(out);
    print_style(out, STRONG);
    print(out, "v = %s", labels_get(call->pattern->labels[COLUMNS], step->v, &buffer));
    print_style(out, PLAIN);
    print_newline(out);
    print_step_set(call, out, "W", i);
    print_newline(out);
    print_step_set(call, out, "X_W", i);
    print_line(out, ", with sprank %d", step->sprank_x_w);
    describe_tries(call->pattern, step, arg_given(call, "--all"), out);
    print_step_set(call, out, "B", i);
    print_newline(out);
    int32_t x_w = call->pattern->m - step->count;
    print(out, "  candidate |X_W| + |B| = %d + %d = %d", x_w, step->size - x_w, step->size);
    if (trace->count == call->pattern->n)
        print(out, "; best so far %d%s", step->best,
              i > 0 && step->best > step[-1].best ? " (new)" : "");
    print_newline(out);
}

static void describe_skipped(Printer *out, int32_t *skipped) {
    if (*skipped == 0)
        return;
    print_newline(out);
    print_line(out, "... %d more column%s, with no better candidate (--all shows them)", *skipped,
               *skipped == 1 ? "" : "s");
    *skipped = 0;
}

static void describe_explain(const Call *call, Printer *out) {
    const PaperTrace *trace = call->detail;
    const Pattern *p = call->pattern;
    bool all = arg_given(call, "--all");
    out->items = all ? 0 : RUNS_IN_FULL;
    print_wrapped(
        out, 0,
        "Algorithm 1 on m = %d rows and n = %d columns. For each column v, W is the other "
        "columns and X_W the rows with no entry in v. Each other row joins B unless it "
        "would raise the sprank of X_W and B to n. The largest candidate is X_f.",
        p->m, p->n);
    int32_t skipped = 0;
    for (int32_t i = 0; i < trace->count && !context_cancelled(out->ctx); i++) {
        if (!all && trace->count > STEPS_IN_FULL && i >= STEPS_WHEN_ABRIDGED &&
            trace->steps[i].best == trace->steps[i - 1].best) {
            skipped++;
            continue;
        }
        describe_skipped(out, &skipped);
        describe_step(call, out, i);
    }
    describe_skipped(out, &skipped);
    print_newline(out);
    print_text(out, trace->count < p->n ? "Over all columns, X_f = " : "X_f = ");
    print_set(out, 2, p->labels[ROWS], get_list(call->record, "X_f"));
    print_newline(out);
    int64_t cospark = get_integer(call->record, "cospark");
    print_line(out, "cospark = m - |X_f| = %d - %" PRId64 " = %" PRId64 " (generic model, proved)",
               p->m, p->m - cospark, cospark);
    if (cospark == 0)
        print_wrapped(out, 2, "The sprank is below n, a case that the paper sets aside.");
    else
        describe_labels(call->record, out, "Sensors attacked", "row_labels");
    if (has(call->record, "other_rows")) {
        print_wrapped(out, 2, "There are several optimal sets, and 'cospark%s' picks another.",
                      default_model(p) == GENERIC ? "" : " --generic");
        describe_labels(call->record, out, "Sensors that it attacks", "other_row_labels");
    }
    describe_caveats(call, out);
}

const Command EXPLAIN_COMMAND = {
    .name = "explain",
    .group = "Start here",
    .summary = "Trace Algorithm 1 step by step",
    .details = "A candidate's size depends on the order of the rows and is not the index of its "
               "column; only the largest has a meaning.",
    .example = "explain --column steam",
    .parameters = PARAMETERS(PATTERN_PARAMETER,
                             {"--column", ARG_COLUMNS, "V", .help = "trace this column alone"},
                             SEED_PARAMETER("try the rows in a shuffled order"),
                             {"--all", ARG_FLAG, .help = "do not abridge the text"}),
    .run = run_explain,
    .describe = describe_explain,
};
