#include <string.h>

#include "analysis/noise_model.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/goal_options.h"
#include "commands/shared/report_parts.h"
#include "core/text_buffer.h"
#include "dispatch/recipe.h"
#include "io/guard.h"
#include "io/stream/input.h"
#include "io/stream/output.h"
#include "picture/cautions.h"
#include "report/basis.h"
#include "report/page.h"

enum { AGAINST = 2 }; /* its place among the call's patterns */

/* The report is still worth having where Graphviz is missing. */
static Status lay_out_network(Steps *steps, Diagram *diagram, Report *report) {
    Context *ctx = steps->call->ctx;
    double seconds = steps_next_layout(steps, 1);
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

static Status check_request(Call *call, const char *path) {
    const char *dot = strrchr(path_base(path), '.');
    if (strncmp(path, "/dev/", strlen("/dev/")) != 0 &&
        (!dot || choice_index("html|htm", dot + 1) < 0))
        return FAIL(call->ctx,
                    "a report is an HTML page, so name its file FILE.html, not '%s'; a "
                    "browser prints it as PDF",
                    path);
    TRY(check_plan_options(call, "--assets|--sigma|--threshold"));
    if (arg_given(call, "--sigma") || arg_given(call, "--threshold"))
        TRY(require_real_values(call->ctx, call->pattern, "exposure"));
    if (arg_given(call, "--against"))
        TRY(call_use(call, AGAINST, arg_text(call, "--against")));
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

static void put_open_parts(Call *call, const Report *report) {
    const char *names[REPORT_PARTS];
    Value list = growing_list(&call->result);
    for (int i = 0, count = name_open_parts(report, names); i < count; i++)
        list_append(&call->result, list, STATIC_TEXT(names[i]));
    put(call->record, "unproved", list);
}

static Status run_report(Call *call) {
    const char *path = arg_text(call, "FILE");
    AUTO(steps_free) Steps steps = {0};
    AUTO(marks_free) Marks marks = {0};
    AUTO(diagram_free) Diagram diagram = {.is_live = true};
    AUTO(report_free)
    Report report = {call->pattern, call->name ? call->name : "pattern", .marks = &marks};
    AUTO_FREE char *commands = NULL;
    TRY(check_request(call, path));
    TRY(list_commands(call, &commands));
    steps_begin(&steps, call, 1);
    report.commands = commands;
    report.time_limit = steps.time_limit;
    report.sigma = arg_real(call, "--sigma", DEFAULT_SIGMA);
    report.by = (Counting)arg_choice(call, "--by");
    report.budget_sets_target = !arg_given(call, "--target");
    report.earlier = call->patterns[AGAINST];
    report.earlier_name = call->names[AGAINST];
    TRY(lay_out_network(&steps, &diagram, &report));
    TRY(work_out_parts(&steps, &report));
    Answers answers = {report_attack(&report), report.parts[INDEX_PART], report.parts[OBSERVE_PART],
                       report.parts[PLAN_PART], report.hardened};
    TRY(marks_read(call->ctx, call->pattern, &answers, &marks));
    if (report.diagram)
        TRY(diagram_mark(call->ctx, &diagram, &marks));
    put_verdict(call, answers.attack, path);
    put_open_parts(call, &report);
    return output_write(call->ctx, path, report_page_write, &report);
}

static void describe_page(const Call *call, Printer *out) {
    describe_headline(call->record, out, "cospark");
    if (get_list(call->record, "unproved")->count > 0)
        describe_labels(call->record, out, "Not proved in the time", "unproved");
    print_line(out, "Wrote %s.", get_text(call->record, "file"));
}

const Command REPORT_COMMAND = {
    .name = "report",
    .group = "Analyse further",
    .summary = "Write the findings as one web page",
    .details = "The page has the verdict, a picture, the weakest sensors with their attacks, what "
               "is unobservable or critical, and the commands that repeat it. Exposure, devices "
               "and outages "
               "are covered where they apply. One time limit is shared by all of it.",
    .example = "report plant.html --target 3",
    .parameters = PARAMETERS(
        PATTERN_PARAMETER,
        {"FILE", ARG_PATH, .help = "the page, ending in .html", .required = true}, PLAN_PARAMETERS,
        {"--against", ARG_PATTERN_OR_PATH, "NAME",
         .help = "also say what changed since this pattern"},
        FORCE_PARAMETER, MODEL_PARAMETERS),
    .run = run_report,
    .describe = describe_page,
    .silent_in_csv = true,
};
