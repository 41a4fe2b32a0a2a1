/* The paper's experiment: the three methods on the same matrices. */
#include <inttypes.h>

#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "core/generate.h"
#include "core/text.h"
#include "exact/search/brute.h"
#include "generic/paper.h"
#include "generic/sweep.h"
#include "result/plain.h"

typedef struct {
    int64_t cases, mismatches, deficient, cospark_sum;
} TrialTally;

typedef struct {
    Call *call;
    Context quiet; /* so that one bar covers the whole experiment */
    Rng rng;
    int64_t trials, total;
    TrialTally all;
} Experiment;

static Status compare_methods(Experiment *e, const Pattern *p, TrialTally *tally) {
    AUTO(attack_free) Attack fast = {0};
    AUTO(attack_free) Attack paper = {0};
    AUTO(attack_free) Attack brute = {0};
    TRY(generic_cospark(&e->quiet, p, &fast));
    TRY(paper_cospark(&e->quiet, p, &paper));
    TRY(brute_cospark(&e->quiet, p, &e->rng, &brute));
    if (fast.size.upper != brute.size.upper || paper.size.upper != brute.size.upper) {
        tally->mismatches++;
        context_warn(e->call->ctx, "case %" PRId64 ": fast %d, paper %d, brute %d",
                     e->all.cases + tally->cases + 1, fast.size.upper, paper.size.upper,
                     brute.size.upper);
    }
    tally->cases++;
    tally->deficient += brute.size.upper == 0;
    tally->cospark_sum += brute.size.upper;
    return SPC_OK;
}

static Status run_level(Experiment *e, const RandomShape *shape, Record *table) {
    TrialTally tally = {0};
    while (tally.cases < e->trials) {
        TRY(context_progress(e->call->ctx, "verifying", (double)(e->all.cases + tally.cases),
                             (double)e->total));
        AUTO(pattern_drop) Pattern *drawn = NULL;
        Status status =
            e->call->pattern ? SPC_OK : generate_random(&e->quiet, shape, &e->rng, &drawn);
        if (status == SPC_OK)
            status = compare_methods(e, drawn ? drawn : e->call->pattern, &tally);
        if (status != SPC_OK) {
            context_set_error(e->call->ctx, "%s", e->quiet.error);
            return status;
        }
    }
    TABLE_ROW(table, REAL_VALUE(shape->density), INTEGER_VALUE(tally.cases),
              INTEGER_VALUE(tally.mismatches), INTEGER_VALUE(tally.deficient),
              REAL_VALUE((double)tally.cospark_sum / (double)tally.cases));
    e->all.cases += tally.cases;
    e->all.mismatches += tally.mismatches;
    return SPC_OK;
}

static Status run_verify(Call *call) {
    const Pattern *p = call->pattern;
    if (p &&
        (arg_given(call, "--rows") || arg_given(call, "--columns") || arg_given(call, "--levels")))
        return FAIL(call->ctx,
                    "--rows, --columns and --levels shape random patterns; leave out NAME");
    TRY(require_plain_matrix(call, "the paper's method"));
    RandomShape shape = {.m = p ? p->m : arg_integer(call, "--rows", 20),
                         .n = p ? p->n : arg_integer(call, "--columns", 5)};
    TRY(brute_check_size(call->ctx, shape.m, shape.n));
    int64_t levels = p ? 1 : arg_integer(call, "--levels", 10);
    Experiment e = {.call = call,
                    .quiet.cancel = call->ctx->cancel,
                    .rng = {call_seed(call)},
                    .trials = arg_integer(call, "--trials", p ? 5 : 50)};
    e.total = levels * e.trials;
    put_integer(call->record, "m", shape.m);
    put_integer(call->record, "n", shape.n);
    Record *table = put_table(
        call->record, "table",
        (const char *[]){"density", "cases", "mismatches", "rank_deficient", "mean_cospark", NULL});
    for (int64_t level = 1; level <= levels; level++) {
        shape.density = p ? p->nnz / MAX((double)p->m * p->n, 1) : (double)level / (double)levels;
        TRY(run_level(&e, &shape, table));
    }
    put_integer(call->record, "cases", e.all.cases);
    put_integer(call->record, "mismatches", e.all.mismatches);
    call->is_verdict = true;
    return e.all.mismatches == 0 ? SPC_OK : FAIL(call->ctx, "the methods disagree");
}

static void describe_verify(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t cases = get_integer(r, "cases"), mismatches = get_integer(r, "mismatches");
    print_line(out,
               "Fast sweep, Algorithm 1 and brute force on %" PRId64 " x %" PRId64 " (seed %" PRId64
               ")",
               get_integer(r, "m"), get_integer(r, "n"), get_integer(r, "seed"));
    print_table(out, get_table(r, "table"), NULL);
    print_line(out, "%" PRId64 " case%s, %" PRId64 " mismatch%s.", cases, plural(cases), mismatches,
               mismatches == 1 ? "" : "es");
}

const Command VERIFY_COMMAND = {
    .name = "verify",
    .group = "Analyse further",
    .summary = "Rerun the paper's experiment",
    .details = "It draws matrices with values uniform on (0, 1], compares the fast sweep, "
               "Algorithm 1 and brute force, and fails if they ever differ.",
    .example = "verify --seed 1",
    .parameters = PARAMETERS(
        {"NAME", ARG_PATTERN, .help = "draw values for this pattern, not random ones"},
        {"--rows", ARG_INTEGER, "M", "20 by default", .low = 1, .high = DIMENSION_LIMIT},
        {"--columns", ARG_INTEGER, "N", "5 by default", .low = 1, .high = DIMENSION_LIMIT},
        {"--levels", ARG_INTEGER, "L", "densities 1/L, 2/L, ... 1; 10 by default", .low = 1,
         .high = 1e6},
        {"--trials", ARG_INTEGER, "T", "matrices a density; 50 by default, 5 with NAME", .low = 1,
         .high = 1e9},
        SEED_PARAMETER("repeat an earlier run")),
    .run = run_verify,
    .describe = describe_verify,
    .pattern_is_optional = true,
};
