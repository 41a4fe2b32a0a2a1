#include <string.h>

#include "analysis/devices.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "commands/shared/offer_options.h"
#include "commands/shared/steps.h"
#include "core/number.h"
#include "core/text_buffer.h"
#include "dispatch/recipe.h"
#include "io/guard.h"
#include "io/stream/input.h"
#include "io/stream/output.h"
#include "picture/cautions.h"
#include "report/page.h"
#include "report/report.h"

/* Each step's share of the time. The indices come last, since they alone often use all of it. */
enum {
    COSPARK_WEIGHT = 6,
    OBSERVE_WEIGHT = 2,
    COUNTING_WEIGHT = 2,
    OUTAGES_WEIGHT = 4,
    PLAN_WEIGHT = 8,
    AFTER_WEIGHT = 2,
    INDEX_WEIGHT = 6,
    LAYOUT_WEIGHT = 2,
};
/* Without a search, each attack takes time in step with the entries. This keeps the sum short. */
static const double MOST_ENTRIES_FOR_ATTACKS = 2e8;

static bool counting_applies(const Pattern *p, Counting by) {
    return by == BY_SENSOR || (by == BY_BUS ? pattern_is_grid(p) : pattern_has(p, FACT_DEVICE));
}

static double total_weight(const Call *call) {
    double weight = COSPARK_WEIGHT + OBSERVE_WEIGHT + INDEX_WEIGHT + LAYOUT_WEIGHT;
    for (Counting by = BY_SENSOR; by <= BY_BUS; by++)
        if ((int)by != arg_choice(call, "--by") && counting_applies(call->pattern, by))
            weight += COUNTING_WEIGHT;
    if (pattern_is_grid(call->pattern))
        weight += OUTAGES_WEIGHT;
    return weight + (arg_given(call, "--target") ? PLAN_WEIGHT + AFTER_WEIGHT : 0);
}

/* Most steps give the same warnings, and the page has each once. */
static Status keep_warning(const Call *step, const char *text, Words *warnings) {
    char line[CAUTION_SIZE];
    for (size_t i = 0; i < warnings->count; i++)
        if (strstr(warnings->at[i].text, text))
            return SPC_OK;
    bool has_counting = command_parameter(step->command, "--by") && arg_given(step, "--by");
    snprintf(line, sizeof line, "when '%s%s%s' ran, it noted: %s", step->command->name,
             has_counting ? " --by " : "", has_counting ? arg_text(step, "--by") : "", text);
    return words_add(step->ctx, warnings, line, false);
}

/* The page's reader has not seen the terminal, so a step's warnings are kept. */
static Status run_step(Steps *steps, Report *report, Step step, const Call **done) {
    AUTO(caution_log_free) CautionLog log = {0};
    caution_log_start(&log, steps->call->ctx);
    Status status = steps_run(steps, step, done);
    caution_log_stop(&log, steps->call->ctx);
    TRY(status);
    for (size_t i = 0; i < log.lines.count; i++)
        TRY(keep_warning(*done, log.lines.at[i].text, report->warnings));
    if (!log.is_cut)
        return SPC_OK;
    return keep_warning(*done, "further warnings, which only the terminal showed",
                        report->warnings);
}

static Status record_of(Steps *steps, Report *report, Step step, const Record **record) {
    const Call *done;
    TRY(run_step(steps, report, step, &done));
    *record = done->record;
    return SPC_OK;
}

static Status find_cosparks(Steps *steps, Report *report) {
    Counting chosen = (Counting)arg_choice(steps->call, "--by");
    TRY(record_of(steps, report, (Step){&COSPARK_COMMAND, COSPARK_WEIGHT},
                  &report->answers.attack));
    report->countings[chosen] = report->answers.attack;
    for (Counting by = BY_SENSOR; by <= BY_BUS; by++)
        if (by != chosen && counting_applies(report->pattern, by))
            TRY(record_of(steps, report,
                          (Step){&COSPARK_COMMAND, COUNTING_WEIGHT, {"--by", counting_name(by)}},
                          &report->countings[by]));
    return SPC_OK;
}

static Status find_plan(Steps *steps, Report *report, Pattern **hardened) {
    const Call *done;
    TRY(run_step(steps, report, (Step){&HARDEN_COMMAND, PLAN_WEIGHT, .keeps_pattern = true},
                 &done));
    report->plan = done->record;
    *hardened = table_length(get_table(done->record, "table")) > 0 ? done->made : NULL;
    return SPC_OK;
}

static Status find_indices(Steps *steps, Report *report) {
    char number[NUMBER_SIZE];
    double affordable = MOST_ENTRIES_FOR_ATTACKS / (report->pattern->nnz + 1.0);
    int64_t attacks = pattern_is_grid(report->pattern)
                          ? MOST_LISTED_SENSORS
                          : (int64_t)MIN(affordable + 1, MOST_LISTED_SENSORS);
    Step step = {&INDEX_COMMAND, INDEX_WEIGHT, {"--attacks", format_integer(attacks, number)}};
    return record_of(steps, report, step, &report->answers.index);
}

static Status analyse(Steps *steps, Report *report) {
    Pattern *hardened = NULL;
    TRY(find_cosparks(steps, report));
    TRY(record_of(steps, report, (Step){&OBSERVE_COMMAND, OBSERVE_WEIGHT},
                  &report->answers.observe));
    if (arg_given(steps->call, "--target"))
        TRY(find_plan(steps, report, &hardened));
    if (pattern_is_grid(report->pattern))
        TRY(record_of(steps, report, (Step){&OUTAGES_COMMAND, OUTAGES_WEIGHT}, &report->outages));
    if (hardened)
        TRY(record_of(steps, report, (Step){&INDEX_COMMAND, AFTER_WEIGHT, .pattern = hardened},
                      &report->index_after));
    return find_indices(steps, report);
}

/* The report is still worth having where Graphviz is missing. */
static Status lay_out_network(Steps *steps, Diagram *diagram, Report *report) {
    Context *ctx = steps->call->ctx;
    double seconds = steps_next_layout(steps, LAYOUT_WEIGHT);
    if (!pattern_has_network(report->pattern))
        return SPC_OK;
    Status status = diagram_lay_out(ctx, diagram, report->pattern, seconds);
    if (status == SPC_OK)
        report->diagram = diagram;
    if (status != SPC_ERROR)
        return status;
    context_warn(ctx, "the report shows the matrix, as the network could not be drawn: %s",
                 ctx->error);
    return SPC_OK;
}

static Status list_commands(const Call *call, char **commands) {
    AUTO(text_buffer_free) TextBuffer buffer = {0};
    TRY(text_buffer_open(call->ctx, &buffer));
    fputs(recipe_of(call->pattern), buffer.file);
    recipe_write_call(buffer.file, call);
    TRY(text_buffer_close(call->ctx, &buffer));
    *commands = TAKE(buffer.text);
    return SPC_OK;
}

static bool is_for_plan(const Parameter *p) {
    return command_parameter(&HARDEN_COMMAND, p->name) &&
           !command_parameter(&COSPARK_COMMAND, p->name);
}

static Status check_request(Call *call, const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    if (strncmp(path, "/dev/", strlen("/dev/")) != 0 &&
        (!dot || choice_index("html|htm", dot + 1) < 0))
        return FAIL(call->ctx,
                    "a report is an HTML page, so name its file FILE.html, not '%s'; a "
                    "browser prints it as PDF",
                    path);
    for (const Parameter *p = call->command->parameters; p->name && !arg_given(call, "--target");
         p++)
        if (is_for_plan(p) && arg_given(call, p->name))
            return FAIL(call->ctx, "%s is for the plan; add --target K", p->name);
    /* A plan of PMUs counts devices, and the indices beside it must count the same. */
    if (arg_given(call, "--pmu") && !arg_given(call, "--by"))
        TRY(call_set(call, command_parameter(call->command, "--by"), counting_name(BY_DEVICE)));
    TRY(guard_overwrite(call->ctx, path, KIND_PICTURE, arg_given(call, "--force")));
    return output_check(call->ctx, path);
}

static void put_verdict(Call *call, const Record *cospark, const char *path) {
    static const char copied[] =
        "name|model|dynamic|upper_bound_only|tolerance|fragile|status|cospark|lower|upper|by";
    for (const RecordField *field = cospark->first; field; field = field->next) {
        Value value = field->value;
        if (choice_index(copied, field->key) >= 0)
            put(call->record, field->key,
                value.kind == IS_TEXT ? text_value(&call->result, value.text) : value);
    }
    put_text(call->record, "file", path);
}

static Status run_report(Call *call) {
    const char *path = arg_text(call, "FILE");
    AUTO(steps_free) Steps steps = {0};
    AUTO(marks_free) Marks marks = {0};
    AUTO(diagram_free) Diagram diagram = {.is_live = true};
    AUTO(words_free) Words warnings = {0};
    AUTO_FREE char *commands = NULL;
    TRY(check_request(call, path));
    TRY(list_commands(call, &commands));
    steps_begin(&steps, call, total_weight(call));
    Report report = {call->pattern,    call->name ? call->name : "pattern", commands,
                     steps.time_limit, (Counting)arg_choice(call, "--by"),  .warnings = &warnings,
                     .marks = &marks};
    TRY(lay_out_network(&steps, &diagram, &report));
    TRY(analyse(&steps, &report));
    TRY(marks_read(call->ctx, call->pattern, &report.answers, &marks));
    if (report.diagram)
        TRY(diagram_mark(call->ctx, &diagram, &marks));
    put_verdict(call, report.answers.attack, path);
    return output_write(call->ctx, path, report_page_write, &report);
}

static void describe_page(const Call *call, Printer *out) {
    describe_headline(call->record, out, "cospark");
    print_line(out, "Wrote %s.", get_text(call->record, "file"));
}

const Command REPORT_COMMAND = {
    .name = "report",
    .group = "Analyse further",
    .summary = "Write the findings as one web page",
    .details = "The page has the verdict, a picture, the weakest sensors with their attacks, what "
               "is unobservable or critical, and the commands that repeat it. Devices and outages "
               "are covered where they apply. One time limit is shared by all of it.",
    .example = "report plant.html --target 3",
    .parameters =
        PARAMETERS(PATTERN_PARAMETER,
                   {"FILE", ARG_PATH, .help = "the page, ending in .html", .required = true},
                   {"--target", ARG_INTEGER, "K", "add the cheapest plan for this cospark",
                    .high = DIMENSION_LIMIT},
                   OFFER_PARAMETERS, FORCE_PARAMETER, MODEL_PARAMETERS),
    .run = run_report,
    .describe = describe_page,
    .silent_in_csv = true,
};
