#include "report/changes.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/comparison.h"
#include "core/text.h"
#include "report/exposure.h"
#include "report/html.h"

enum { MOST_NAMED = 12 };

static bool has_one_model(const Record *diff) {
    const Record *both = get_table(diff, "patterns");
    return strcmp(table_cell(both, "model", 0, &(Item){0}).text,
                  table_cell(both, "model", 1, &(Item){0}).text) == 0;
}

void write_changes_verdict(FILE *file, const Report *report) {
    const Record *r = report->parts[DIFF_PART];
    if (!r)
        return;
    int64_t improved = get_integer(r, "improved"), worsened = get_integer(r, "worsened");
    fprintf(file, "<p id='since'%s><a href='#changes'>Since ",
            worsened > 0 || !has_one_model(r) ? " class='warning'" : "");
    markup_text(file, report->earlier_name);
    fputs("</a>, the cospark went from <b>", file);
    html_bounds(file, table_bounds(get_table(r, "patterns"), 0));
    fputs("</b> to <b>", file);
    html_bounds(file, record_bounds(report_attack(report)));
    if (report->parts[EXPOSURE_BEFORE_PART] && report->parts[EXPOSURE_PART] &&
        pattern_is_grid(report->earlier) == pattern_is_grid(report->pattern)) {
        fputs("</b>, and the exposure from <b>", file);
        write_worst_amount(file, report->parts[EXPOSURE_BEFORE_PART]);
        fputs("</b> to <b>", file);
        write_worst_amount(file, report->parts[EXPOSURE_PART]);
    }
    html_say(file, report,
             "</b>. The index rose for %" PRId64 " sensor%s, and fell for %" PRId64 ".", improved,
             plural(improved), worsened);
    if (get_integer(r, "unsettled") > 0)
        fprintf(file, " For %" PRId64 " more it is not known.", get_integer(r, "unsettled"));
    if (!has_one_model(r))
        fprintf(file, " <b>These figures do not compare:</b> the earlier ones are in the %s model.",
                table_cell(get_table(r, "patterns"), "model", 0, &(Item){0}).text);
    fputs("</p>\n", file);
}

static void write_labels(FILE *file, const Report *report, const char *key, const char *noun,
                         const char *change) {
    const List *labels = get_list(report->parts[DIFF_PART], key);
    if (labels->count == 0)
        return;
    html_say(file, report, "<p><b>%s %s (%" PRId64 "):</b> ", noun, change, labels->count);
    html_names(file, labels, MOST_NAMED);
    fputs("</p>\n", file);
}

static void write_edits(FILE *file, const Report *report) {
    const Record *r = report->parts[DIFF_PART];
    int64_t entries = table_length(get_table(r, "entries"));
    write_labels(file, report, "rows_added", "Sensors", "added");
    write_labels(file, report, "rows_removed", "Sensors", "removed");
    write_labels(file, report, "protected", "Sensors", "protected");
    write_labels(file, report, "unprotected", "Sensors", "no longer protected");
    for (Fact fact = FACT_PROTECTED + 1; fact < FACT_COUNT; fact++)
        write_labels(file, report, FACT_RULES[fact].changed_key, "Sensors",
                     FACT_RULES[fact].changed_as);
    write_labels(file, report, "columns_added", "States", "added");
    write_labels(file, report, "columns_removed", "States", "removed");
    if (entries > 0)
        html_say(file, report,
                 "<p>What the other sensors see differs in %" PRId64 " place%s.</p>\n", entries,
                 plural(entries));
    if (!dynamics_agree(report->earlier, report->pattern))
        fputs("<p>The dynamics differ.</p>\n", file);
    if (get(r, "same").flag)
        html_say(file, report, "<p>No sensor or value differs.</p>\n");
}

static void write_index_cell(FILE *file, const Record *table, int64_t i, bool is_after) {
    const char *change = table_cell(table, "change", i, &(Item){0}).text;
    Value lower = table_cell(table, is_after ? "after_lower" : "before_lower", i, &(Item){0});
    Value upper = table_cell(table, is_after ? "after_upper" : "before_upper", i, &(Item){0});
    fputs("<td>", file);
    if (strcmp(change, is_after ? "removed" : "added") == 0)
        fputs("&#8211;", file);
    else
        html_bounds(file, (Bounds){lower.kind == IS_NULL ? NO_ATTACK : (int32_t)lower.integer,
                                   upper.kind == IS_NULL ? NO_ATTACK : (int32_t)upper.integer});
}

static void write_index_table(FILE *file, const Report *report, const Record *table) {
    html_list(
        file, "sortable",
        (const char *[]){sensor_heading(report, false), "Index before", "Now", "Change", NULL});
    for (int64_t i = 0; i < MIN(table_length(table), MOST_LISTED_SENSORS); i++) {
        fputs("<tr>", file);
        html_name_cell(file, table_cell(table, "label", i, &(Item){0}).text);
        write_index_cell(file, table, i, false);
        write_index_cell(file, table, i, true);
        html_text_cell(file, table_cell(table, "change", i, &(Item){0}).text);
        putc('\n', file);
    }
    html_list_end(file);
    if (table_length(table) > MOST_LISTED_SENSORS)
        fprintf(file, "<p class='small'>The first %d are listed, the worse ones first.</p>\n",
                MOST_LISTED_SENSORS);
}

void write_changes(FILE *file, const Report *report) {
    const Record *r = report->parts[DIFF_PART];
    if (!r)
        return;
    fputs("<section id='changes'>\n<h2>What changed since ", file);
    markup_text(file, report->earlier_name);
    fputs("</h2>\n", file);
    write_edits(file, report);
    if (table_length(get_table(r, "table")) > 0)
        write_index_table(file, report, get_table(r, "table"));
    fputs("</section>\n", file);
}
