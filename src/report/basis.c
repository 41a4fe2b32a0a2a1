#include "report/basis.h"

#include <string.h>

#include "analysis/devices.h"
#include "picture/cautions.h"
#include "report/exposure.h"
#include "report/html.h"

static const char *part_name(const Report *report, ReportPart part) {
    static const char *const names[REPORT_PARTS] = {
        "the cospark by sensor",
        "the cospark by device",
        "the cospark by bus",
        [OBSERVE_PART] = "what is observable",
        [ASSETS_PART] = "the assets' indices",
        [PLAN_PART] = "the plan",
        [EXPOSURE_PART] = "the exposure",
        [WIDER_EXPOSURE_PART] = "the exposure to several",
        [EXPOSURE_AFTER_PART] = "the exposure with the plan",
        [EXPOSURE_BEFORE_PART] = "the earlier exposure",
        [OUTAGES_PART] = "some outages",
        [INDEX_AFTER_PART] = "some indices with the plan",
        [DIFF_PART] = "some changes of index",
        [INDEX_PART] = "some indices"};
    if (part == COSPARK_PART + report->by)
        return "the cospark";
    return names[part] ? names[part] : "which others are as weak";
}

int name_open_parts(const Report *report, const char *names[REPORT_PARTS]) {
    int count = 0;
    for (ReportPart part = 0; part < REPORT_PARTS; part++)
        if (is_open_part(report->parts[part]) &&
            (count == 0 || names[count - 1] != part_name(report, part)))
            names[count++] = part_name(report, part);
    return count;
}

static bool has_fragile_part(const Report *report) {
    for (ReportPart part = 0; part < REPORT_PARTS; part++)
        if (report->parts[part] && has(report->parts[part], "fragile"))
            return true;
    return false;
}

static void write_cautions(FILE *file, const Report *report) {
    char text[CAUTION_SIZE];
    for (const char *at = recipe_of(report->pattern); next_caution(&at, text);) {
        fputs("<p class='warning'><b>Check the input:</b> ", file);
        markup_text(file, text);
        fputs(".</p>\n", file);
    }
}

/* Most steps give the same warnings, and the page has each once. */
static bool was_said(const Report *report, ReportPart end, size_t place) {
    const char *words = strstr(report->warnings[end].at[place].text, "noted: ");
    for (ReportPart part = 0; words && part <= end; part++)
        for (size_t i = 0; i < (part == end ? place : report->warnings[part].count); i++)
            if (strstr(report->warnings[part].at[i].text, words))
                return true;
    return false;
}

static void write_step_warnings(FILE *file, const Report *report) {
    for (ReportPart part = 0; part < REPORT_PARTS; part++)
        for (size_t i = 0; i < report->warnings[part].count; i++) {
            if (was_said(report, part, i))
                continue;
            fputs("<p class='warning'><b>Check the analysis:</b> ", file);
            markup_text(file, report->warnings[part].at[i].text);
            fputs(".</p>\n", file);
        }
}

/* It speaks for the whole page, so it is as sure as the least sure part. */
static void write_status(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    const char *names[REPORT_PARTS];
    int open = name_open_parts(report, names);
    fputs("<div id='status'><dt>Status</dt><dd>", file);
    if (open > 0)
        fprintf(file, "%s</dd><dd>not settled in the time limit: ",
                is_unproved(r) ? "not proved" : "partly proved");
    else if (has_fragile_part(report))
        fputs("fragile</dd><dd>a coarser tolerance gives a weaker answer", file);
    else if (has(r, "upper_bound_only"))
        fputs("an upper bound</dd><dd>proved for generic values only", file);
    else
        fputs("proved</dd><dd>no smaller attack exists in this model", file);
    for (int i = 0; i < open; i++)
        fprintf(file, "%s%s", i > 0 ? ", " : "", names[i]);
    if (open > 0 && (has_fragile_part(report) || has(r, "upper_bound_only")))
        fputs(has_fragile_part(report) ? "; and some answers are fragile"
                                       : "; the rest are upper bounds",
              file);
    fputs("</dd></div>\n", file);
}

static void write_tiles(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    fputs("<dl>\n<div><dt>Cospark</dt><dd>", file);
    html_bounds(file, record_bounds(r));
    html_say(file, report, "</dd><dd>the fewest %s that fool it unseen</dd></div>\n",
             counted_noun(r, 2));
    write_exposure_tile(file, report);
    html_say(file, report, "<div><dt>Model</dt><dd>%s%s</dd><dd>%s", get_text(r, "model"),
             has(r, "dynamic") ? ", dynamic" : "",
             is_exact(r)         ? "the actual values count"
             : has(r, "dynamic") ? "only the places of the entries of A and C count"
                                 : "only which sensor sees which state counts");
    if (has(r, "tolerance"))
        fprintf(file, ", within %g", get(r, "tolerance").real);
    fputs("</dd></div>\n", file);
    write_status(file, report);
    fputs("</dl>\n", file);
}

static void write_limits(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    fputs("<p class='limits'><b>What this does not promise.</b> ", file);
    fputs(has(r, "dynamic") ? "The model is linear and free of noise, its inputs are known, and no "
                              "actuator is attacked"
                            : "The model is linear and static",
          file);
    if (report->pattern->is_flowsheet)
        fputs(", and its balances allow no leak or storage", file);
    else if (pattern_is_grid(report->pattern))
        fputs(", and takes the grid as its linearised (DC) power flow", file);
    fputs(report->parts[EXPOSURE_PART] ? ". Noise counts only in the exposure, which takes errors "
                                         "to be independent. An attack "
                                       : ". An attack that hides within the noise or ",
          file);
    fputs("that changes the system itself is not covered, and detection needs a test for bad data.",
          file);
    if (!is_exact(r))
        fputs(" Generic figures are upper bounds: values that are related can make the system "
              "weaker.",
              file);
    if (count_guarded(report->pattern) > 0)
        html_say(file, report, " Protected sensors are taken to be true.");
    if (has(r, "reference_trusted"))
        fputs(" The reference angle is taken to be true.", file);
    if (!counts_groups(r) || !counts_devices(report->pattern, report->by))
        html_say(file, report,
                 " Sensors are counted singly, though one break-in may give several.");
    fputs("</p>\n", file);
}

void write_basis(FILE *file, const Report *report) {
    write_step_warnings(file, report);
    write_cautions(file, report);
    write_tiles(file, report);
    write_limits(file, report);
}
