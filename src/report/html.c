#include "report/html.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/devices.h"

void html_section(FILE *file, const char *id, const char *heading) {
    fprintf(file, "<section id='%s'>\n<h2>%s</h2>\n", id, heading);
}

void html_name(FILE *file, const char *text) {
    fputs("<code>", file);
    markup_text(file, text);
    fputs("</code>", file);
}

void html_names(FILE *file, const List *names, int64_t most) {
    int64_t shown = names->count <= longest_whole_list(most) ? names->count : most;
    for (int64_t i = 0; i < shown; i++) {
        Item item;
        fputs(i == 0 ? "" : i + 1 == names->count ? " and " : ", ", file);
        html_name(file, list_get(names, i, &item).text);
    }
    if (shown < names->count)
        fprintf(file, " and %" PRId64 " more", names->count - shown);
}

static Value sensor_item(const List *list, int64_t i, Item *storage) {
    int32_t row = (int32_t)list_get(list->extra, i, storage).integer - 1;
    return STATIC_TEXT(sensor_name(list->data, row, &storage->label));
}

void html_sensors(FILE *file, const Pattern *pattern, const List *rows, int64_t most) {
    html_names(file, &(List){rows->count, sensor_item, pattern, rows}, most);
}

void html_table(FILE *file, const char *class, const char *const *headings) {
    fprintf(file, "<table class='%s'>\n<thead><tr>", class);
    for (; *headings; headings++)
        fprintf(file, "<th scope='col'>%s</th>", *headings);
    fputs("</tr></thead>\n<tbody>\n", file);
}

void html_text_cell(FILE *file, const char *text) {
    fputs("<td>", file);
    markup_text(file, text ? text : "");
}

void html_table_end(FILE *file) {
    fputs("</tbody></table>\n", file);
}

void html_bounds(FILE *file, Bounds bounds) {
    if (bounds_certainty(bounds) == IMPOSSIBLE)
        fputs("none", file);
    else if (bounds_certainty(bounds) == PROVED)
        fprintf(file, "%d", bounds.upper);
    else if (bounds.upper == NO_ATTACK)
        fprintf(file, "%d or more", bounds.lower);
    else
        fprintf(file, "%d to %d", bounds.lower, bounds.upper);
}

const char *devices_heading(const Report *report) {
    if (!counts_devices(report->pattern, report->by))
        return NULL;
    return report->by == BY_BUS ? "Buses taken" : "Devices taken";
}

bool is_unproved(const Record *record) {
    return strcmp(get_text(record, "status"), "bounded") == 0;
}

const char *status_words(const Record *record) {
    if (is_unproved(record))
        return "not proved";
    if (has(record, "fragile"))
        return "fragile";
    return has(record, "upper_bound_only") ? "an upper bound" : "proved";
}
