#include "report/page.h"

#include <string.h>
#include <time.h>

#include "config.h"
#include "core/text.h"
#include "grid/facts.h"
#include "picture/cautions.h"
#include "picture/network/symbols.h"
#include "report/attack_data.h"
#include "report/changes.h"
#include "report/exposure.h"
#include "report/findings.h"
#include "report/html.h"
#include "report/outages.h"
#include "report/plan.h"
#include "report/sensors.h"
#include "report/verdict.h"

/* The build turns each line of the style and of the scripts into a string. */
static const char *const STYLE[] = {
#include "page.css.inc"
    NULL};
static const char *const SCRIPT[] = {
#include "page.js.inc"
    NULL};

static void write_lines(FILE *file, const char *const *lines) {
    for (; *lines; lines++)
        fprintf(file, "%s\n", *lines);
}

static void write_head(FILE *file, const Report *report) {
    fputs("<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
          "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none'; img-src data:; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
          "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
          "<meta name='generator' content='" PACKAGE_STRING "'>\n"
          "<link rel='icon' href='data:,'>\n<title>",
          file);
    markup_text(file, report->name);
    fputs(": sensor security report</title>\n<style>\n", file);
    write_lines(file, STYLE);
    fprintf(file, "%s\n%s\n</style>\n</head>\n", INDEX_COLORS_CSS,
            report->diagram ? NETWORK_CSS : "");
}

static const char *title_of(const Pattern *p) {
    if (p->dynamics)
        return "Sensor security of a dynamic system";
    return p->is_flowsheet ? "Meter security of a flowsheet" : "Sensor security report";
}

static void write_counts(FILE *file, const Report *report) {
    const Pattern *p = report->pattern;
    int32_t equations = 0, guarded = count_guarded(p);
    for (int32_t row = 0; row < p->m; row++)
        equations += row_is_equation(p, row);
    html_say(file, report, "%d sensor%s", p->m - equations, plural(p->m - equations));
    if (guarded > 0)
        fprintf(file, ", of which %d protected", guarded);
    if (equations > 0)
        fprintf(file, " &#183; %d %s%s", equations, p->is_flowsheet ? "balance" : "zero injection",
                plural(equations));
    html_say(file, report, " &#183; %d state%s", p->n, plural(p->n));
}

static void write_header(FILE *file, const Report *report) {
    time_t now = time(NULL);
    struct tm today;
    char date[32] = "";
    if (localtime_r(&now, &today))
        strftime(date, sizeof date, "%Y-%m-%d", &today);
    fprintf(file, "<header>\n<p>%s</p>\n<h1>", title_of(report->pattern));
    markup_text(file, report->name);
    fputs("</h1>\n<p>", file);
    write_counts(file, report);
    fprintf(file, " &#183; <time>%s</time></p>\n</header>\n", date);
}

static Status write_commands(Context *ctx, FILE *file, const char *commands) {
    AUTO_FREE char *lines = mem_text(commands);
    if (!lines)
        return OUT_OF_MEMORY(ctx);
    fputs("<pre>", file);
    for (char *rest = lines; rest && *rest;) {
        markup_text(file, strsep(&rest, "\n"));
        putc('\n', file);
    }
    fputs("</pre>\n", file);
    return SPC_OK;
}

static Status write_recipe(Context *ctx, FILE *file, const Report *report) {
    html_section(file, "repeat", "To repeat this");
    if (report->earlier) {
        fputs("<p>First make the earlier pattern, under the name ", file);
        markup_text(file, report->earlier_name);
        fputs(":</p>\n", file);
        TRY(write_commands(ctx, file, recipe_of(report->earlier)));
    }
    fprintf(file,
            "<p>Made by " PACKAGE_STRING " with a time limit of %g s, by these commands:</p>\n",
            report->time_limit);
    TRY(write_commands(ctx, file, report->commands));
    fputs("</section>\n", file);
    return SPC_OK;
}

Status report_page_write(Context *ctx, FILE *file, const void *content) {
    const Report *report = content;
    write_head(file, report);
    fputs("<body>\n", file);
    write_header(file, report);
    fputs("<main>\n", file);
    TRY(write_verdict(ctx, file, report));
    TRY(write_sensors(ctx, file, report));
    write_plan(file, report);
    write_changes(file, report);
    write_asset_indices(file, report);
    write_exposure(file, report);
    fputs("<div class='pair'>\n", file);
    write_spread(file, report);
    TRY(write_observability(ctx, file, report));
    fputs("</div>\n", file);
    TRY(write_devices(ctx, file, report));
    TRY(write_outages(ctx, file, report));
    TRY(write_recipe(ctx, file, report));
    fputs("</main>\n", file);
    TRY(write_attack_data(ctx, file, report));
    fputs("<script>\n", file);
    write_lines(file, SCRIPT);
    fputs("</script>\n</body>\n</html>\n", file);
    return context_poll(ctx);
}
