#include "commands/shared/report_parts.h"

#include <math.h>
#include <string.h>

#include "analysis/devices.h"
#include "commands/shared/builtin.h"
#include "commands/shared/goal_options.h"
#include "core/number.h"
#include "dispatch/caution_log.h"
#include "picture/cautions.h"

enum { ROUNDS = 3 };
_Static_assert(MOST_STEPS >= ROUNDS * REPORT_PARTS, "every part may run in every round");
static const double SHARE_FOR_FIRST_TRIES = 0.2;
static const char MOST_ASSETS[] = "500";
/* Without a search, each attack takes time in step with the entries. This keeps the sum short. */
static const double MOST_ENTRIES_FOR_ATTACKS = 2e8;

/* A step, with a number in it that other parts decide. */
typedef struct {
    Step step; /* with no command where the part has no use */
    const char *option;
    int64_t number;
} Task;

typedef struct {
    Task task;
    double seconds;
    bool has_run;
} Attempt;

void report_free(Report *report) {
    for (int part = 0; part < REPORT_PARTS; part++)
        words_free(&report->warnings[part]);
}

static bool counting_applies(const Report *report, Counting by) {
    const Pattern *p = report->pattern;
    return by == report->by || by == BY_SENSOR ||
           (by == BY_BUS ? pattern_is_grid(p) : pattern_has(p, FACT_DEVICE));
}

static Task cospark_task(const Report *report, Counting by) {
    if (!counting_applies(report, by))
        return (Task){0};
    if (by == report->by)
        return (Task){{&COSPARK_COMMAND, 8}};
    return (Task){{&COSPARK_COMMAND, 2, {"--by", counting_name(by)}}};
}

static Task weakest_task(const Report *report, Counting by) {
    const Record *cospark = report->parts[COSPARK_PART + by];
    int32_t size = cospark ? record_bounds(cospark).upper : 0;
    if (!counting_applies(report, by) || size >= DIMENSION_LIMIT)
        return (Task){0};
    return (Task){{&INDEX_COMMAND, 1, {"--by", counting_name(by)}}, "--below", MAX(size, 1) + 1};
}

static Task exposure_task(Pattern *p, int64_t attacked) {
    if (!p || !p->value || p->imaginary || p->dynamics)
        return (Task){0};
    return (Task){{&EXPOSURE_COMMAND, 3, {"--top", MOST_ASSETS}, p}, "--attacked", attacked};
}

static Task index_task(const Pattern *p) {
    double affordable = pattern_is_grid(p) ? INFINITY : MOST_ENTRIES_FOR_ATTACKS / (p->nnz + 1.0);
    return (Task){
        {&INDEX_COMMAND, 6}, "--attacks", (int64_t)MIN(affordable + 1, MOST_LISTED_SENSORS)};
}

static Task if_wanted(bool is_wanted, Step step) {
    return is_wanted ? (Task){step} : (Task){0};
}

/* A step's weight is its share of the time. */
static Task task_of(const Call *call, const Report *r, ReportPart part) {
    int64_t target = r->parts[PLAN_PART] ? get_integer(r->parts[PLAN_PART], "target")
                                         : arg_integer(call, "--target", 0);
    const char *assets = arg_text(call, "--assets");
    if (part < OBSERVE_PART)
        return (part < WEAKEST_PART ? cospark_task : weakest_task)(r, part % MOST_COUNTINGS);
    switch (part) {
    case OBSERVE_PART: return (Task){{&OBSERVE_COMMAND, 2}};
    case ASSETS_PART: return if_wanted(assets, (Step){&INDEX_COMMAND, 3, {"--assets", assets}});
    case PLAN_PART:
        return if_wanted(wants_plan(call), (Step){&HARDEN_COMMAND, 16, .keeps_pattern = true});
    case EXPOSURE_PART: return exposure_task(r->pattern, 1);
    case WIDER_EXPOSURE_PART: return exposure_task(target > 2 ? r->pattern : NULL, target - 1);
    case EXPOSURE_AFTER_PART: return exposure_task(r->hardened, MAX(target - 1, 1));
    case EXPOSURE_BEFORE_PART: return exposure_task(r->earlier, 1);
    case OUTAGES_PART: return if_wanted(pattern_is_grid(r->pattern), (Step){&OUTAGES_COMMAND, 4});
    case INDEX_AFTER_PART:
        return if_wanted(r->hardened, (Step){&INDEX_COMMAND, 2, .pattern = r->hardened});
    case DIFF_PART:
        return if_wanted(
            r->earlier,
            (Step){&DIFF_COMMAND, 4, {"--index", ""}, r->earlier, .second = r->pattern});
    default: return index_task(r->pattern);
    }
}

static Status keep_warning(const Steps *steps, Step step, const char *text, Words *warnings) {
    char line[CAUTION_SIZE];
    bool has_counting = step.options[0] && strcmp(step.options[0], "--by") == 0;
    snprintf(line, sizeof line, "when '%s%s%s' ran, it noted: %s", step.command->name,
             has_counting ? " --by " : "", has_counting ? step.options[1] : "", text);
    return words_add(steps->call->ctx, warnings, line, false);
}

/* The page's reader has not seen the terminal, so a step's warnings are kept. The rest of a page is
 * worth having where least squares fails. */
static Status run_step(Steps *steps, Step step, Words *warnings, const Call **done) {
    Context *ctx = steps->call->ctx;
    AUTO(caution_log_free) CautionLog log = {0};
    caution_log_start(&log, ctx);
    Status status = steps_run(steps, step, done);
    if (step.command == &EXPOSURE_COMMAND && (status == SPC_ERROR || status == SPC_NO_MEMORY)) {
        context_warn(ctx, "an exposure is left out: %s", ctx->error);
        status = SPC_OK;
        *done = NULL;
    }
    caution_log_stop(&log, ctx);
    TRY(status);
    words_free(warnings);
    *warnings = (Words){0};
    for (size_t i = 0; i < log.lines.count; i++)
        TRY(keep_warning(steps, step, log.lines.at[i].text, warnings));
    return log.is_cut ? keep_warning(steps, step,
                                     "further warnings, which only the terminal showed", warnings)
                      : SPC_OK;
}

static Status run_part(Steps *steps, Report *report, ReportPart part, Task task) {
    const Call *done;
    char number[NUMBER_SIZE];
    const char **free_option = &task.step.options[task.step.options[0] ? 2 : 0];
    free_option[0] = task.option;
    free_option[1] = task.option ? format_integer(task.number, number) : NULL;
    TRY(run_step(steps, task.step, &report->warnings[part], &done));
    report->parts[part] = done ? done->record : NULL;
    if (done && part == PLAN_PART)
        report->hardened = get_integer(done->record, "count") > 0 ? done->made : NULL;
    return SPC_OK;
}

static bool is_stale(const Attempt *last, Task task) {
    return !last->has_run || task.number != last->task.number ||
           task.step.pattern != last->task.step.pattern;
}

/* A plan that is worked out anew brings new work for the parts that follow from it. */
static double weight_due(const Steps *steps, const Report *report, const Attempt *attempts,
                         ReportPart part) {
    Report expected = *report;
    if (wants_plan(steps->call) &&
        (!report->parts[PLAN_PART] || is_open_part(report->parts[PLAN_PART])))
        expected.hardened = report->pattern;
    Task task = task_of(steps->call, &expected, part);
    return is_stale(&attempts[part], task) || is_open_part(report->parts[part]) ? task.step.weight
                                                                                : 0;
}

static Status run_round(Steps *steps, Report *report, Attempt *attempts, double share) {
    double weights[REPORT_PARTS], total = 0;
    for (ReportPart part = 0; part < REPORT_PARTS; part++)
        total += weights[part] = weight_due(steps, report, attempts, part);
    steps_begin_round(steps, share, total);
    for (ReportPart part = 0; part < REPORT_PARTS; part++) {
        Task task = task_of(steps->call, report, part);
        Attempt *last = &attempts[part];
        if (!task.step.command) {
            report->parts[part] = NULL;
        } else if (is_stale(last, task) || (is_open_part(report->parts[part]) &&
                                            steps_offer(steps, task.step.weight) > last->seconds)) {
            TRY(run_part(steps, report, part, task));
            *last = (Attempt){task, steps->seconds, true};
            continue;
        }
        steps_skip(steps, weights[part]);
    }
    return SPC_OK;
}

Status work_out_parts(Steps *steps, Report *report) {
    Attempt attempts[REPORT_PARTS] = {0};
    for (int round = 0; round < ROUNDS; round++)
        TRY(run_round(steps, report, attempts, round == 0 ? SHARE_FOR_FIRST_TRIES : 1));
    return SPC_OK;
}
