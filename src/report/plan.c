#include "report/plan.h"

#include <inttypes.h>
#include <string.h>

#include "core/text.h"
#include "report/histogram.h"
#include "report/html.h"

static void write_obstacle(FILE *file, const Record *r) {
    fprintf(file,
            "<p class='warning'>The target cannot be reached: nothing on offer stops an attack "
            "of size %" PRId64,
            get_integer(r, "size"));
    if (get_list(r, "row_labels")->count > 0) {
        fputs(" on ", file);
        html_names(file, get_list(r, "row_labels"), MOST_NAMED_IN_ATTACK);
    }
    if (has(r, "line")) {
        fputs(" while the line ", file);
        html_name(file, get_text(r, "line"));
        fputs(" is open", file);
    }
    fputs(".</p>\n", file);
}

static const char *plan_verb(const Record *r) {
    return strcmp(get_text(r, "action"), "add") == 0 ? "Add" : "Protect";
}

static void write_summary(FILE *file, const Record *r) {
    int64_t count = get_integer(r, "count");
    bool is_bounded = is_unproved(r);
    if (count == 0 && !is_bounded)
        fputs("<p class='lead'>Nothing is needed: the system already reaches the target", file);
    else
        fprintf(file, "<p class='lead'>%s <strong>%" PRId64 " %s%s</strong>, at a cost of %g",
                plan_verb(r), count, has(r, "unit") ? get_text(r, "unit") : "sensor", plural(count),
                get(r, "cost").real);
    fprintf(file, ".</p>\n<p>The target counts %s%s (%s). ", counted_noun(r, 2),
            has(r, "outages") ? ", under any one line outage too" : "",
            model_phrase(r, (char[PHRASE_SIZE]){0}));
    if (get_integer(r, "outages_left_out") > 0)
        fprintf(file, "That leaves out %" PRId64 " line%s whose loss splits an island. ",
                get_integer(r, "outages_left_out"), plural(get_integer(r, "outages_left_out")));
    if (is_bounded)
        fprintf(file, "The plan is not proved to be the cheapest; none costs less than %g.",
                get(r, "lower").real);
    else if (count > 0)
        fputs("It is proved that no plan costs less.", file);
    fputs("</p>\n", file);
}

static void write_doubts(FILE *file, const Record *r) {
    if (!get(r, "reaches_target").flag)
        fputs("<p class='warning'>The search stopped before it could confirm that this plan is "
              "enough.</p>\n",
              file);
    if (wiring_caveat(r))
        fprintf(file, "<p class='warning'>%s</p>\n", wiring_caveat(r));
    if (has(r, "fragile") || has(r, "upper_bound_only"))
        fprintf(file, "<p class='warning'>It may not be enough %s.</p>\n",
                has(r, "fragile") ? "if the values are slightly less precise than they look"
                                  : "for the actual values, which were not analysed");
}

static const char *cell_or(const Record *table, const char *key, int64_t i, Item *storage,
                           const char *fallback) {
    Value cell = table_cell(table, key, i, storage);
    return cell.kind == IS_TEXT ? cell.text : fallback;
}

static void write_item(FILE *file, const Record *table, int64_t i, bool shows_device) {
    Item item, label;
    fputs("<tr>", file);
    html_text_cell(file,
                   cell_or(table, "tag", i, &item, table_cell(table, "label", i, &label).text));
    fprintf(file, "<td>%g", table_cell(table, "cost", i, &item).real);
    if (shows_device)
        html_text_cell(file, cell_or(table, "device", i, &item, "its own"));
    putc('\n', file);
}

static void write_items(FILE *file, const Record *r) {
    const Record *table = get_table(r, "table");
    const char *what = has(table, "column") ? "A new sensor on" : plan_verb(r);
    bool shows_devices = has(table, "device") && counts_groups(r);
    fputs("<div class='scroll narrow'>\n", file);
    html_table(file, "sortable whole",
               (const char *[]){what, "Cost", shows_devices ? "In device" : NULL, NULL});
    for (int64_t i = 0; i < table_length(table); i++)
        write_item(file, table, i, shows_devices);
    html_table_end(file);
    fputs("</div>\n", file);
}

void write_plan(FILE *file, const Report *report) {
    const Record *r = report->plan;
    if (!r)
        return;
    char heading[PHRASE_SIZE];
    snprintf(heading, sizeof heading, "The plan for cospark %" PRId64, get_integer(r, "target"));
    html_section(file, "plan", heading);
    if (has(r, "count")) {
        write_summary(file, r);
        write_doubts(file, r);
    } else {
        write_obstacle(file, r);
    }
    if (get_integer(r, "count") > 0) {
        fputs("<div class='pair'>\n<div>\n", file);
        write_items(file, r);
        fputs("</div>\n<div>\n", file);
        if (report->index_after)
            write_histogram(file, report->marks, report->answers.index, report->index_after);
        fputs("</div>\n</div>\n", file);
    }
    fputs("</section>\n", file);
}
