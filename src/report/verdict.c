#include "report/verdict.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/devices.h"
#include "core/text.h"
#include "report/basis.h"
#include "report/changes.h"
#include "report/exposure.h"
#include "report/html.h"
#include "report/plan.h"
#include "report/weak_points.h"

enum { MOST_NAMED = 4 };

static void write_attacked(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    fputs(" (", file);
    if (counts_groups(r))
        html_names(file, get_list(r, "devices"), MOST_NAMED);
    else
        html_sensors(file, report->pattern, get_list(r, "rows"), MOST_NAMED);
    putc(')', file);
}

static const char *attack_verb(const Record *r) {
    if (!counts_groups(r))
        return "corrupts";
    return strcmp(get_text(r, "by"), "bus") == 0 ? "takes the meters at" : "takes";
}

static void write_what_works(FILE *file, const Report *report, int32_t size) {
    const Record *r = report_attack(report);
    if (size == NO_ATTACK) {
        fputs("The search ran out of time before it found an attack.", file);
        return;
    }
    html_say(file, report, "An attacker who %s <strong>%d %s</strong>", attack_verb(r), size,
             counted_noun(r, size));
    write_attacked(file, report);
    if (has(r, "dynamic"))
        fputs(" throughout can fake a whole trajectory without being detected.", file);
    else if (report->pattern->is_flowsheet)
        fputs(" can falsify the reconciled flows while every balance still closes.", file);
    else
        fputs(" can falsify the estimate without being detected.", file);
}

/* Only the lower bound promises anything, and only under what the answer rests on. */
static void write_what_fails(FILE *file, const Report *report, Bounds size) {
    const Record *r = report_attack(report);
    if (size.lower <= 1)
        fputs(size.upper == 1 ? "So the system cannot be relied on to notice even one."
                              : "Nothing is proved about smaller attacks.",
              file);
    else if (has(r, "upper_bound_only"))
        fputs("With the actual values, which were not analysed, even fewer may do.", file);
    else if (has(r, "fragile"))
        fputs("If the values are slightly less precise than they look, even fewer will do.", file);
    else
        html_say(file, report, "Any attack on %s%d %s can be detected%s%s%s.",
                 size.lower > 2 ? "up to " : "", size.lower - 1, counted_noun(r, size.lower - 1),
                 report->parts[EXPOSURE_PART] ? " once it stands out of the noise" : "",
                 is_exact(r) ? "" : ", unless the values happen to be related",
                 size.lower < size.upper ? "; the sizes in between are not settled" : "");
}

static void write_no_attack(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    fputs("<strong>No undetected attack exists</strong>", file);
    if (has(r, "upper_bound_only"))
        fputs(" for generic values, though one may for the actual ones", file);
    else if (has(r, "fragile"))
        fputs(", unless the values are slightly less precise than they look", file);
    else if (!is_exact(r))
        fputs(", unless the values happen to be related", file);
    html_say(file, report,
             ". Every change of the states shows on a protected sensor, and those are taken to be "
             "true.");
}

static void write_sentences(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    Bounds size = record_bounds(r);
    fputs("<p class='lead'>", file);
    if (size.upper == 0) {
        html_say(file, report,
                 "The system is <strong>not observable</strong>: %s. An attacker needs to corrupt "
                 "nothing to hide that.",
                 has(r, "dynamic") ? "some motion never reaches any sensor"
                                   : "some states can change with no sensor noticing");
    } else if (bounds_certainty(size) == IMPOSSIBLE) {
        write_no_attack(file, report);
    } else {
        write_what_works(file, report, size.upper);
        putc(' ', file);
        write_what_fails(file, report, size);
    }
    if (has(r, "eigenvalue"))
        fprintf(file, " %s.%s", mode_sentence(r, report->pattern, (char[MODE_SENTENCE_SIZE]){0}),
                other_modes_caveat(r));
    if (has(r, "dynamic") && is_exact(r) && !has(r, "fragile") && get_integer(r, "corrects") > 0)
        fprintf(file, " The state can be recovered while up to %" PRId64 " %s attacked.",
                get_integer(r, "corrects"), get_integer(r, "corrects") == 1 ? "is" : "are");
    fputs("</p>\n", file);
}

/* A count of sensors must not stand alone where fewer devices would do. */
static Status write_fewer_devices(Context *ctx, FILE *file, const Report *report, int32_t size) {
    const Record *by_device = report->parts[COSPARK_PART + BY_DEVICE];
    int32_t devices = by_device ? record_bounds(by_device).upper : NO_ATTACK;
    if (devices >= size)
        return SPC_OK;
    fprintf(file, "<p class='warning'>Taking <a href='#devices'>%d whole device%s</a> is enough: ",
            devices, plural(devices));
    html_names(file, get_list(by_device, "devices"), MOST_NAMED);
    fputs(". ", file);
    TRY(write_weak_points(ctx, file, report, BY_DEVICE));
    fputs("</p>\n", file);
    return SPC_OK;
}

static void write_weaker_outage(FILE *file, const Record *outages, int32_t size) {
    int32_t in_outage = outages ? record_bounds(outages).upper : NO_ATTACK;
    if (in_outage >= size && !(outages && get_integer(outages, "blinding") > 0))
        return;
    fputs("<p class='warning'>While <a href='#outages'>one line is out</a>, ", file);
    if (in_outage == 0)
        fprintf(file, "%s of the grid can become unobservable.</p>\n", size == 0 ? "more" : "part");
    else
        fprintf(file, "%d %s can be enough.</p>\n", in_outage, counted_noun(outages, in_outage));
}

/* Where the cospark is not proved, the search for the indices may have been luckier. */
static void write_smaller_attack(FILE *file, const Report *report, int32_t size) {
    int32_t weakest = NONE;
    for (int32_t row = 0; row < report->pattern->m; row++)
        if (report->marks->index[row].upper < size) {
            size = report->marks->index[row].upper;
            weakest = row;
        }
    if (weakest == NONE)
        return;
    html_say(file, report,
             "<p class='warning'>A later search found an attack on only %d %s, through ", size,
             counted_noun(report_attack(report), size));
    html_name(file, sensor_name(report->pattern, weakest, &(LabelBuffer){0}));
    fputs(".</p>\n", file);
}

static void write_weakest_assets(FILE *file, const Report *report) {
    const Record *r = report->parts[ASSETS_PART], *table = r ? get_table(r, "table") : NULL;
    if (!table || table_length(table) == 0)
        return;
    Bounds least = table_bounds(table, 0);
    List weakest = *get_list(table, "label");
    for (weakest.count = 1; weakest.count < table_length(table) &&
                            table_bounds(table, weakest.count).upper == least.upper;)
        weakest.count++;
    for (int64_t i = 0; i < table_length(table); i++)
        least.lower = MIN(least.lower, table_bounds(table, i).lower);
    html_say(file, report,
             "<p>Among the <a href='#assets'>chosen assets</a>, the fewest %s that shift one "
             "unseen is <b>",
             counted_noun(r, 2));
    html_bounds(file, least);
    fputs("</b>: ", file);
    html_names(file, &weakest, MOST_NAMED);
    fputs(".</p>\n", file);
}

Status write_verdict(Context *ctx, FILE *file, const Report *report) {
    int32_t size = record_bounds(report_attack(report)).upper;
    html_section(file, "verdict", "Verdict");
    write_sentences(file, report);
    write_smaller_attack(file, report, size);
    fputs("<p id='weakest'>", file);
    TRY(write_weak_points(ctx, file, report, report->by));
    fputs("</p>\n", file);
    write_weakest_assets(file, report);
    write_exposure_verdict(file, report);
    TRY(write_fewer_devices(ctx, file, report, size));
    write_weaker_outage(file, report->parts[OUTAGES_PART], size);
    write_plan_verdict(file, report);
    write_changes_verdict(file, report);
    write_basis(file, report);
    fputs("</section>\n", file);
    return SPC_OK;
}
