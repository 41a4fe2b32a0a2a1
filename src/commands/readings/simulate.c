#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "analysis/attack.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "estimate/estimates.h"
#include "estimate/simulation.h"
#include "io/guard.h"
#include "io/readings/readings_file.h"
#include "io/stream/output.h"
#include "result/lists.h"

enum { PLOT_CELLS = 25 };
/* For a cospark that is only shown beside the table. */
static const double SECONDS_FOR_COSPARK = 1;
static const char *const OUTCOME_NAMES[OUTCOMES] = {"recovered", "ambiguous", "detected", "fooled"};
static const char OUTCOME_SIGNS[OUTCOMES] = {'#', '?', '-', '!'};

static Status read_errors(Call *call, Bounds *range) {
    const char *text = arg_text(call, "--errors"), *dash = strchr(text, '-');
    char first[NUMBER_SIZE];
    int64_t low, high;
    snprintf(first, sizeof first, "%.*s", (int)MIN(strcspn(text, "-"), 20), text);
    if (!parse_integer(first, &low) || !parse_integer(dash ? dash + 1 : text, &high) || low > high)
        return FAIL(call->ctx, "--errors takes a number or a range, such as 2 or 0-4, not '%s'",
                    text);
    if (high > call->pattern->m)
        return FAIL(call->ctx, "--errors is more than the pattern's %d rows", call->pattern->m);
    *range = (Bounds){(int32_t)low, (int32_t)high};
    return SPC_OK;
}

static Status find_smallest_attack(Call *call, Question question, Attack *attack) {
    bool is_needed = arg_given(call, "--worst");
    question.seconds = is_needed ? question.seconds : fmin(question.seconds, SECONDS_FOR_COSPARK);
    TRY(analyse_attack(call->ctx, call->pattern, &question, (Target){ANY_ATTACK}, attack));
    TRY(context_poll(call->ctx));
    bool is_proved = bounds_certainty(attack->size) == PROVED;
    put_text(call->record, "status", certainty_name(bounds_certainty(attack->size)));
    put(call->record, "cospark", proved_value(attack->size));
    put(call->record, "corrects",
        is_proved ? INTEGER_VALUE(MAX(attack->size.lower - 1, 0) / 2) : NULL_VALUE);
    if (is_needed && attack->size.upper == 0)
        return FAIL(call->ctx,
                    "--worst needs an attack on sensors, and here states shift with none; "
                    "see 'observe'");
    if (is_needed && !attack->change)
        return FAIL(call->ctx, "--worst needs an attack, and %s",
                    attack->size.lower == NO_ATTACK ? "none exists" : "none was found in time");
    if (is_needed && !is_proved)
        context_warn(call->ctx,
                     "the attack is not proved to be the smallest; try a longer --time-limit");
    return SPC_OK;
}

/* Ctrl-C keeps the draws so far. */
static Status run_trials(Call *call, Simulation *s, Bounds range) {
    Record *table = put_table(
        call->record, "table",
        (const char *[]){"errors", "trials", "recovered", "ambiguous", "detected", "fooled", NULL});
    int64_t trials = arg_integer(call, "--trials", 100), done = 0;
    Status status = SPC_OK;
    for (int32_t errors = range.lower; errors <= range.upper && status == SPC_OK; errors++) {
        int64_t counts[OUTCOMES] = {0}, drawn = 0;
        while (drawn < trials && status == SPC_OK) {
            Outcome outcome = RECOVERED;
            (void)context_progress(call->ctx, "simulating", (double)done++,
                                   (double)trials * (range.upper - range.lower + 1));
            status = simulation_draw(s, errors, &outcome);
            counts[outcome] += status == SPC_OK;
            drawn += status == SPC_OK;
        }
        if (drawn > 0)
            TABLE_ROW(table, INTEGER_VALUE(errors), INTEGER_VALUE(drawn),
                      INTEGER_VALUE(counts[RECOVERED]), INTEGER_VALUE(counts[AMBIGUOUS]),
                      INTEGER_VALUE(counts[DETECTED]), INTEGER_VALUE(counts[FOOLED]));
    }
    call->outlives_interrupt = status == SPC_CANCELLED;
    if (status == SPC_CANCELLED)
        put(call->record, "partial", FLAG_VALUE(true));
    return status == SPC_CANCELLED ? SPC_OK : status;
}

static Status write_last_draw(Call *call, Simulation *s, const char *path) {
    const Pattern *p = call->pattern;
    AUTO(positions_free) Positions false_rows = {0};
    AUTO_FREE double *values = mem_alloc((size_t)p->m, sizeof *values);
    AUTO_FREE double *sigmas = mem_alloc((size_t)p->m, sizeof *sigmas);
    if (!values || !sigmas)
        return OUT_OF_MEMORY(call->ctx);
    for (int32_t row = 0; row < p->m; row++)
        sigmas[row] = row_sigma(p, row, s->setting.assumed_sigma);
    TRY(simulation_readings(s, values, &false_rows));
    TRY(output_write(call->ctx, path, readings_write,
                     &(RowValues){p, values, arg_given(call, "--sigma") ? sigmas : NULL}));
    put_text(call->record, "output", path);
    put_lines(call->record, "corrupted", "corrupted_labels", p->labels[ROWS], &false_rows);
    return SPC_OK;
}

static Status run_simulate(Call *call) {
    const char *path = arg_text(call, "--output");
    AUTO(attack_free) Attack attack = {0};
    Question question;
    Bounds range;
    TRY(require_real_values(call->ctx, call->pattern, "simulate"));
    TRY(require_known_units(call->ctx, call->pattern, &(Assets){0}));
    TRY(read_errors(call, &range));
    if (path) {
        TRY(output_check(call->ctx, path));
        TRY(guard_overwrite(call->ctx, path, KIND_READINGS, arg_given(call, "--force")));
    }
    TRY(call_question(call, &question));
    TRY(find_smallest_attack(call, question, &attack));
    AUTO(simulation_free)
    Simulation s = {{call->ctx, call->pattern, &question, arg_real(call, "--sigma", DEFAULT_SIGMA)},
                    arg_real(call, "--threshold", AUTOMATIC_THRESHOLD),
                    arg_real(call, "--size", 100),
                    {call_seed(call)},
                    arg_given(call, "--worst") ? &attack : NULL};
    TRY(simulation_begin(&s));
    if (!s.worst && range.upper > s.pool.count)
        return FAIL(call->ctx, "--errors is more than the %d that are not protected", s.pool.count);
    put(call->record, "worst", FLAG_VALUE(s.worst != NULL));
    put(call->record, "size", REAL_VALUE(s.size));
    put(call->record, "threshold", REAL_VALUE(s.threshold));
    put_integer(call->record, "assumed", count_assumed_sigmas(call->pattern));
    TRY(run_trials(call, &s, range));
    put_integer(call->record, "unproved", s.unproved);
    put_counting(call, &question);
    return path && !has(call->record, "partial") ? write_last_draw(call, &s, path) : SPC_OK;
}

/* Any outcome that occurred at all gets a cell. */
static void print_plot_row(const Record *table, int64_t row, Printer *out) {
    int64_t trials = table_cell(table, "trials", row, NULL).integer;
    int cells[OUTCOMES], total = 0, widest = 0;
    print(out, "  %6" PRId64 "  %6" PRId64, table_cell(table, "errors", row, NULL).integer, trials);
    for (int i = 0; i < OUTCOMES; i++) {
        int64_t count = table_cell(table, OUTCOME_NAMES[i], row, NULL).integer;
        print(out, "  %*" PRId64, (int)strlen(OUTCOME_NAMES[i]), count);
        cells[i] = count == 0 ? 0 : MAX((int)(PLOT_CELLS * count / trials), 1);
        total += cells[i];
        widest = cells[i] > cells[widest] ? i : widest;
    }
    cells[widest] += PLOT_CELLS - total;
    print_text(out, "  ");
    for (int i = 0; i < OUTCOMES; i++)
        for (int k = 0; k < cells[i]; k++)
            print(out, "%c", OUTCOME_SIGNS[i]);
    print_newline(out);
}

static void describe_simulate(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    int64_t unproved = get_integer(r, "unproved");
    print_line(out, "%s errors of about %g sigmas (%s, seed %" PRId64 "%s)",
               get(r, "worst").flag ? "Agreeing" : "Random", get(r, "size").real,
               model_phrase(r, (char[PHRASE_SIZE]){0}), get_integer(r, "seed"),
               has(r, "partial") ? ", partial" : "");
    print_line(out, "  errors  trials  recovered  ambiguous  detected  fooled");
    for (int64_t row = 0; row < table_length(table); row++)
        print_plot_row(table, row, out);
    print_wrapped(out, 2, "# recovered, ? ambiguous, - noticed but wrongly placed, ! not noticed");
    if (has(r, "cospark"))
        print_wrapped(out, 2,
                      "With cospark %" PRId64 " the system corrects %" PRId64
                      " %s, if the errors stand out from the noise.%s",
                      get_integer(r, "cospark"), get_integer(r, "corrects"),
                      counted_noun(r, get_integer(r, "corrects")),
                      get(r, "worst").flag ? "" : " Random errors rarely agree; try --worst.");
    if (unproved > 0)
        print_wrapped(out, 2, "In %" PRId64 " draw%s that failed, not every set was searched.",
                      unproved, plural(unproved));
    if (has(r, "output")) {
        print_wrapped(out, 2, "Wrote the last draw to %s.", get_text(r, "output"));
        describe_labels(r, out, "False in it", "corrupted_labels");
    }
    describe_sigmas(call, call->pattern, out);
}

const Command SIMULATE_COMMAND = {
    .name = "simulate",
    .group = "Correct readings",
    .summary = "How often false readings are found and corrected",
    .details = "It draws noise, corrupts some sensors, and does what 'estimate' does. With --worst "
               "the errors are a part of the smallest attack, and so agree with each other.",
    .example = "simulate --errors 0-4 --worst",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"--errors", ARG_TEXT, "K|A-B", "how many are corrupted", .required = true},
        {"--size", ARG_REAL, "SIGMAS", "of each error, roughly; 100 by default", .low = 1e-3,
         .high = 1e6},
        {"--worst", ARG_FLAG, .help = "corrupt sensors of the smallest attack, as it would"},
        {"--trials", ARG_INTEGER, "N", "for each number of errors; 100 by default", .low = 1,
         .high = 1e9},
        SEED_PARAMETER("repeat an earlier run"),
        {"--output", ARG_PATH, "FILE", .help = "write the last draw, as readings for 'estimate'"},
        FORCE_PARAMETER, DECODER_PARAMETERS),
    .run = run_simulate,
    .describe = describe_simulate,
};
