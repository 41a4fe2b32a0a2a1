#include "report/verdict.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/devices.h"
#include "core/text.h"
#include "picture/cautions.h"
#include "report/html.h"

enum { MOST_NAMED = 4 };

static bool is_exact(const Record *r) {
    return strcmp(get_text(r, "model"), "exact") == 0;
}

static void write_attacked(FILE *file, const Report *report) {
    const Record *r = report->answers.attack;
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
    const Record *r = report->answers.attack;
    if (size == NO_ATTACK) {
        fputs("The search ran out of time before it found an attack.", file);
        return;
    }
    fprintf(file, "An attacker who %s <strong>%d %s</strong>", attack_verb(r), size,
            counted_noun(r, size));
    write_attacked(file, report);
    fputs(has(r, "dynamic") ? " throughout can fake a whole trajectory without being detected."
                            : " can falsify the estimate without being detected.",
          file);
}

/* Only the lower bound promises anything, and only under what the answer rests on. */
static void write_what_fails(FILE *file, const Record *r, Bounds size) {
    if (size.lower <= 1)
        fputs(size.upper == 1 ? "So the system cannot be relied on to notice even one."
                              : "Nothing is proved about smaller attacks.",
              file);
    else if (has(r, "upper_bound_only"))
        fputs("With the actual values, which were not analysed, even fewer may do.", file);
    else if (has(r, "fragile"))
        fputs("If the values are slightly less precise than they look, even fewer will do.", file);
    else
        fprintf(file, "Any attack on %s%d %s can be detected%s%s.", size.lower > 2 ? "up to " : "",
                size.lower - 1, counted_noun(r, size.lower - 1),
                is_exact(r) ? "" : ", unless the values happen to be related",
                size.lower < size.upper ? "; the sizes in between are not settled" : "");
}

static void write_no_attack(FILE *file, const Record *r) {
    fputs("<strong>No undetected attack exists</strong>", file);
    if (has(r, "upper_bound_only"))
        fputs(" for generic values, though one may for the actual ones", file);
    else if (has(r, "fragile"))
        fputs(", unless the values are slightly less precise than they look", file);
    fputs(". Every change of the states shows on a protected sensor, and those are taken to be "
          "true.",
          file);
}

static void write_sentences(FILE *file, const Report *report) {
    const Record *r = report->answers.attack;
    Bounds size = record_bounds(r);
    fputs("<p class='lead'>", file);
    if (size.upper == 0) {
        fputs("The system is <strong>not observable</strong>: some states can change with no "
              "sensor noticing. An attacker needs to corrupt nothing to hide such a change.",
              file);
    } else if (bounds_certainty(size) == IMPOSSIBLE) {
        write_no_attack(file, r);
    } else {
        write_what_works(file, report, size.upper);
        putc(' ', file);
        write_what_fails(file, r, size);
    }
    if (has(r, "eigenvalue"))
        fprintf(file, " %s.", mode_sentence(r, report->pattern, (char[MODE_SENTENCE_SIZE]){0}));
    if (has(r, "dynamic") && get_integer(r, "corrects") > 0)
        fprintf(file, " The state can be recovered while up to %" PRId64 " %s attacked.",
                get_integer(r, "corrects"), get_integer(r, "corrects") == 1 ? "is" : "are");
    fputs("</p>\n", file);
}

/* A count of sensors must not stand alone where fewer devices would do. */
static void write_fewer_devices(FILE *file, const Record *by_device, int32_t size) {
    int32_t devices = by_device ? record_bounds(by_device).upper : NO_ATTACK;
    if (devices >= size)
        return;
    fprintf(file, "<p class='warning'>Taking <a href='#devices'>%d whole device%s</a>", devices,
            plural(devices));
    fputs(" is enough.</p>\n", file);
}

static void write_weaker_outage(FILE *file, const Record *outages, int32_t size) {
    int32_t in_outage = outages ? record_bounds(outages).upper : NO_ATTACK;
    if (in_outage >= size)
        return;
    fputs("<p class='warning'>While <a href='#outages'>one line is out</a>, ", file);
    if (in_outage == 0)
        fputs("part of the grid can become unobservable.</p>\n", file);
    else
        fprintf(file, "%d %s can be enough.</p>\n", in_outage, counted_noun(outages, in_outage));
}

static void write_cautions(FILE *file, const Report *report) {
    char text[CAUTION_SIZE];
    for (const char *at = recipe_of(report->pattern); next_caution(&at, text);) {
        fputs("<p class='warning'><b>Check the input:</b> ", file);
        markup_text(file, text);
        fputs(".</p>\n", file);
    }
}

static void write_step_warnings(FILE *file, const Words *warnings) {
    for (size_t i = 0; i < warnings->count; i++) {
        fputs("<p class='warning'><b>Check the analysis:</b> ", file);
        markup_text(file, warnings->at[i].text);
        fputs(".</p>\n", file);
    }
}

static const char *status_reason(const Record *r) {
    if (bounds_certainty(record_bounds(r)) == BOUNDED)
        return "the search stopped at its time limit";
    if (has(r, "fragile"))
        return "a coarser tolerance gives a weaker answer";
    if (has(r, "upper_bound_only"))
        return "proved for generic values only";
    return "no smaller attack exists in this model";
}

static void write_basis(FILE *file, const Report *report) {
    const Record *r = report->answers.attack;
    fputs("<dl>\n<div><dt>Cospark</dt><dd>", file);
    html_bounds(file, record_bounds(r));
    fprintf(file, "</dd><dd>the fewest %s that fool it unseen</dd></div>\n", counted_noun(r, 2));
    fprintf(file, "<div><dt>Model</dt><dd>%s</dd><dd>%s", get_text(r, "model"),
            is_exact(r) ? "the actual values count" : "only which sensor sees which state counts");
    if (has(r, "tolerance"))
        fprintf(file, ", within %g", get(r, "tolerance").real);
    fprintf(file, "</dd></div>\n<div><dt>Status</dt><dd>%s</dd><dd>%s</dd></div>\n</dl>\n",
            status_words(r), status_reason(r));
}

static void write_limits(FILE *file, const Report *report) {
    const Record *r = report->answers.attack;
    fputs("<p class='limits'><b>What this does not promise.</b> ", file);
    fputs(has(r, "dynamic") ? "The model is linear and free of noise, its inputs are known, and no "
                              "actuator is attacked"
                            : "The model is linear, static and free of noise",
          file);
    if (report->pattern->is_flowsheet)
        fputs(", and its balances allow no leak or storage", file);
    else if (pattern_is_grid(report->pattern))
        fputs(", and takes the grid as its linearised (DC) power flow", file);
    fputs(". An attack that hides within the noise, or that changes the system itself, is not "
          "covered, and detection needs a test for bad data.",
          file);
    if (!is_exact(r))
        fputs(" Generic figures are upper bounds: values that are related can make the system "
              "weaker.",
              file);
    if (pattern_has(report->pattern, FACT_PROTECTED))
        fputs(" Protected sensors are taken to be true.", file);
    if (has(r, "reference_trusted"))
        fputs(" The reference angle is taken to be true.", file);
    if (!counts_groups(r) || !counts_devices(report->pattern, report->by))
        fputs(" Sensors are counted singly, though one break-in may give several.", file);
    fputs("</p>\n", file);
}

void write_verdict(FILE *file, const Report *report) {
    int32_t size = record_bounds(report->answers.attack).upper;
    html_section(file, "verdict", "Verdict");
    write_sentences(file, report);
    write_fewer_devices(file, report->countings[BY_DEVICE], size);
    write_weaker_outage(file, report->outages, size);
    write_step_warnings(file, report->warnings);
    write_cautions(file, report);
    write_basis(file, report);
    write_limits(file, report);
    fputs("</section>\n", file);
}
