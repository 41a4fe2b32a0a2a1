#include "report/exposure.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/exposure_words.h"
#include "core/text.h"
#include "report/html.h"

enum { MOST_NAMED = 6, TIMES_THE_NOISE = 10 };

/* On a grid, an asset is a line unless it is named as an angle. */
static int32_t like_asset(const Pattern *p, const char *label) {
    return pattern_is_grid(p) && strncmp(label, "bus:", strlen("bus:")) != 0 ? p->n : 0;
}

static const char *unit_of(const Pattern *p, const char *label) {
    return asset_unit(p, like_asset(p, label));
}

static void write_asset(FILE *file, const Report *report, const char *label) {
    fprintf(file, "%s ", asset_noun(report->pattern, like_asset(report->pattern, label)));
    html_name(file, label);
}

static void write_amount(FILE *file, double amount, const char *unit) {
    markup_text(file, amount_phrase(amount, unit, (char[PHRASE_SIZE]){0}));
}

bool is_large_exposure(const Record *r) {
    Value noise = table_cell(get_table(r, "table"), "noise", 0, &(Item){0});
    return !has(r, "exposure") || get(r, "exposure").real > TIMES_THE_NOISE * noise.real;
}

void write_worst_amount(FILE *file, const Record *r) {
    if (get_integer(r, "unbounded") > 0 || !has(r, "bounded_asset")) {
        fputs(get_integer(r, "unbounded") > 0 ? "unbounded"
              : has(r, "exposure")            ? "0"
                                              : "not known",
              file);
        return;
    }
    fputs(is_unproved(r) ? "at least " : "", file);
    write_amount(file, get(r, "lower").real, get_text(r, "unit"));
}

static void write_worst_of_the_rest(FILE *file, const Report *report, const Record *r) {
    const Record *table = get_table(r, "table");
    int64_t next = get_integer(r, "unbounded");
    if (is_unproved(r) || next >= table_length(table) ||
        table_cell(table, "exposure", next, &(Item){0}).kind != IS_REAL)
        return;
    Item storage;
    const char *label = table_cell(table, "label", next, &storage).text;
    fputs("; and of the others, ", file);
    write_asset(file, report, label);
    fputs(" by ", file);
    write_amount(file, table_cell(table, "exposure", next, &(Item){0}).real,
                 unit_of(report->pattern, label));
}

void write_worst_shift(FILE *file, const Report *report, const Record *r) {
    Item storage;
    Value attack = table_cell(get_table(r, "table"), "attack", 0, &storage);
    int64_t attacked = get_integer(r, "attacked"), unbounded = get_integer(r, "unbounded");
    if (unbounded == 0 && has(r, "exposure") && attack.kind == IS_LIST && attack.list->count == 0)
        fputs("no attacker gains anything, but noise alone", file);
    else
        html_say(file, report, "%" PRId64 " corrupted %s", attacked, counted_noun(r, attacked));
    if (unbounded > 0) {
        fprintf(file,
                " can shift %s%" PRId64 " of %" PRId64
                " assets <strong>without limit</strong>, %s ",
                is_unproved(r) ? "at least " : "", unbounded, get_integer(r, "total"),
                unbounded == 1 ? "namely" : "such as");
        write_asset(file, report, get_text(r, "asset"));
        write_worst_of_the_rest(file, report, r);
        return;
    }
    if (!has(r, "bounded_asset")) {
        fputs(is_unproved(r) ? " can hide an amount that the time limit left unknown"
                             : " can shift nothing",
              file);
        return;
    }
    if (attack.kind == IS_LIST && attack.list->count > 0) {
        fputs(" (", file);
        html_names(file, attack.list, MOST_NAMED);
        putc(')', file);
    }
    fputs(" can shift ", file);
    write_asset(file, report, get_text(r, "asset"));
    fputs(" by <strong>", file);
    write_worst_amount(file, r);
    fputs("</strong> unseen", file);
}

void write_sigmas(FILE *file, const Report *report, const Record *r) {
    bool has_plan = r == report->parts[EXPOSURE_AFTER_PART];
    int64_t assumed = get_integer(r, "assumed");
    if (!pattern_is_grid(report->pattern) && !has_plan)
        html_say(file, report, "Amounts are in each state's own unit. ");
    if (assumed == 0) {
        html_say(file, report, "Every sensor%s has its own sigma.",
                 report->hardened && !has_plan ? " that is there now" : "");
        return;
    }
    fputs("<b>Sigmas were assumed</b>: ", file);
    markup_text(file, assumed_sigmas_phrase(has_plan ? report->hardened : report->pattern,
                                            report->sigma, (char[PHRASE_SIZE]){0}));
    html_say(file, report, " for the %" PRId64 " sensor%s without a sigma%s.", assumed,
             plural(assumed), has_plan ? ", new ones included" : "");
}

void write_exposure_verdict(FILE *file, const Report *report) {
    const Record *r = report->parts[EXPOSURE_PART];
    if (!r)
        return;
    fprintf(file, "<p id='noise'%s><a href='#exposure'>Within the noise</a>, ",
            is_large_exposure(r) ? " class='warning'" : "");
    write_worst_shift(file, report, r);
    fputs(". ", file);
    write_sigmas(file, report, r);
    fputs("</p>\n", file);
}

void write_exposure_tile(FILE *file, const Report *report) {
    const Record *r = report->parts[EXPOSURE_PART];
    if (!r)
        return;
    fputs("<div><dt>Exposure</dt><dd>", file);
    write_worst_amount(file, r);
    html_say(file, report, "</dd><dd>the most that 1 %s can hide%s%s</dd></div>\n",
             counted_noun(r, 1), report->parts[ASSETS_PART] ? " on a chosen asset" : "",
             get_integer(r, "assumed") > 0 ? ", with assumed sigmas" : "");
}

static void write_amount_cell(FILE *file, Value amount, const char *lead, const char *unit) {
    fprintf(file, "<td data-key='%g'>%s", amount.real, lead);
    write_amount(file, amount.real, unit);
}

static void write_line(FILE *file, const Report *report, const Record *table, int64_t i) {
    Item storage, other;
    const char *label = table_cell(table, "label", i, &storage).text;
    const char *unit = unit_of(report->pattern, label);
    Value noise = table_cell(table, "noise", i, &other),
          lower = table_cell(table, "lower", i, &other);
    bool is_proved = table_cell(table, "exposure", i, &other).kind == IS_REAL;
    fputs("<tr>", file);
    html_name_cell(file, label);
    if (lower.kind == IS_REAL)
        write_amount_cell(file, lower, is_proved ? "" : "at least ", unit);
    else
        fputs("<td data-key='Infinity'>unbounded", file);
    if (noise.kind == IS_REAL)
        write_amount_cell(file, noise, "", unit);
    else
        fputs("<td data-key='Infinity'>&#8211;", file);
    Value attack = table_cell(table, "attack", i, &other);
    fputs("<td>", file);
    if (attack.kind == IS_LIST && attack.list->count > 0)
        html_names(file, attack.list, MOST_NAMED);
    else
        fputs(attack.kind == IS_LIST ? "nothing" : "not known", file);
    putc('\n', file);
}

static void write_witness(FILE *file, const Report *report, const Record *r) {
    const List *rows = get_list(r, "rows"), *changes = get_list(r, "change");
    if (rows->count == 0)
        return;
    fputs(" For ", file);
    write_asset(file, report, get_text(r, "bounded_asset"));
    const char *between = ", add ";
    for (int64_t i = 0; i < rows->count; i++) {
        double change = list_get(changes, i, &(Item){0}).real;
        if (change == 0)
            continue;
        fprintf(file, "%s%.4g to ", between, change);
        html_name(file, list_get(get_list(r, "row_labels"), i, &(Item){0}).text);
        between = ", and ";
    }
    fputs(". That moves its estimate by ", file);
    write_amount(file, get(r, "shift").real, get_text(r, "unit"));
    fputs(", and noise can add the rest.", file);
}

static void write_assets(FILE *file, const Report *report, const Record *r, const char *when) {
    if (!r)
        return;
    const Record *table = get_table(r, "table");
    int64_t attacked = get_integer(r, "attacked");
    html_say(file, report, "<h3>To %" PRId64 " %s%s (%s)</h3>\n<p>At worst, ", attacked,
             counted_noun(r, attacked), when, status_words(r));
    write_worst_shift(file, report, r);
    putc('.', file);
    write_witness(file, report, r);
    if (table_length(table) < get_integer(r, "total"))
        fprintf(file, " The %" PRId64 " worst of %" PRId64 " are listed.", table_length(table),
                get_integer(r, "total"));
    fputs("</p>\n", file);
    html_list(file, "sortable",
              (const char *[]){"Asset", "Exposure", "Noise alone", "It takes", NULL});
    for (int64_t i = 0; i < table_length(table); i++)
        write_line(file, report, table, i);
    html_list_end(file);
}

void write_exposure(FILE *file, const Report *report) {
    const Record *r = report->parts[EXPOSURE_PART];
    if (!r)
        return;
    html_section(file, "exposure", "What can hide in the noise");
    html_say(file, report,
             "<p>A check may be too faint to notice anything. An <em>asset</em> is %s. Its "
             "<em>exposure</em> is how far its estimate can be shifted while the other sensors "
             "stay within %g sigmas in all, with the actual values. ",
             pattern_is_grid(report->pattern) ? "a line's flow or an angle" : "a state",
             get(r, "threshold").real);
    write_sigmas(file, report, r);
    fputs("</p>\n", file);
    write_assets(file, report, r, "");
    write_assets(file, report, report->parts[WIDER_EXPOSURE_PART], "");
    write_assets(file, report, report->parts[EXPOSURE_AFTER_PART], ", with the plan");
    fputs("</section>\n", file);
}
