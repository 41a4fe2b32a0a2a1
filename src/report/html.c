#include "report/html.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

#include "analysis/devices.h"

enum { LONGEST_PASSAGE = 1024 };

static const char *const FLOWSHEET_WORDS[][2] = {
    {"sensor", "meter"}, {"Sensor", "Meter"}, {"state", "stream"}, {"State", "Stream"}};

/* Returns how many bytes of the text it has put into the flowsheet's words. */
static size_t write_flowsheet_word(FILE *file, const char *text) {
    for (size_t i = 0; i < COUNT_OF(FLOWSHEET_WORDS); i++) {
        size_t length = strlen(FLOWSHEET_WORDS[i][0]);
        if (strncmp(text, FLOWSHEET_WORDS[i][0], length) == 0) {
            fputs(FLOWSHEET_WORDS[i][1], file);
            return length;
        }
    }
    return 0;
}

void html_say(FILE *file, const Report *report, const char *format, ...) {
    char text[LONGEST_PASSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *at = text; *at;) {
        size_t replaced = report->pattern->is_flowsheet ? write_flowsheet_word(file, at) : 0;
        if (replaced == 0)
            putc(*at, file);
        at += MAX(replaced, 1);
    }
}

void html_section(FILE *file, const char *id, const char *heading) {
    fprintf(file, "<section id='%s'>\n<h2>%s</h2>\n", id, heading);
}

void html_name(FILE *file, const char *text) {
    fputs("<code>", file);
    markup_text(file, text);
    fputs("</code>", file);
}

void html_names(FILE *file, const List *names, int64_t most) {
    bool is_folded = names->count > longest_whole_list(most);
    for (int64_t i = 0; i < MIN(names->count, MOST_UNFOLDED); i++) {
        Item item;
        if (is_folded && i == most)
            fprintf(file, "<span class='more' data-count='%" PRId64 "'>", names->count - most);
        fputs(i == 0 ? "" : i + 1 == names->count ? " and " : ", ", file);
        html_name(file, list_get(names, i, &item).text);
    }
    if (names->count > MOST_UNFOLDED)
        fprintf(file, " and %" PRId64 " that this page has no room for",
                names->count - MOST_UNFOLDED);
    if (is_folded)
        fputs("</span>", file);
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

void html_name_cell(FILE *file, const char *name) {
    fputs("<td>", file);
    html_name(file, name);
}

void html_list(FILE *file, const char *class, const char *const *headings) {
    fputs("<div class='list'><div class='scroll'>\n", file);
    html_table(file, class, headings);
}

void html_list_end(FILE *file) {
    html_table_end(file);
    fputs("</div></div>\n", file);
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

const char *sensor_heading(const Report *report, bool is_plural) {
    static const char *const words[2][2] = {{"Sensor", "Sensors"}, {"Meter", "Meters"}};
    return words[report->pattern->is_flowsheet][is_plural];
}

const char *shifted_heading(const Report *report) {
    if (report->pattern->dynamics)
        return "States that start false";
    return report->pattern->is_flowsheet ? "Streams shifted" : "States shifted";
}

const char *devices_heading(const Report *report) {
    if (!counts_devices(report->pattern, report->by))
        return NULL;
    return report->by == BY_BUS ? "Buses taken" : "Devices taken";
}

const char *status_words(const Record *record) {
    if (is_unproved(record))
        return "not proved";
    if (has(record, "fragile"))
        return "fragile";
    return has(record, "upper_bound_only") ? "for generic values" : "proved";
}
