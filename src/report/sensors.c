#include "report/sensors.h"

#include <inttypes.h>

#include "core/text.h"
#include "report/figure.h"
#include "report/html.h"

static const char *attack_heading(const Record *r) {
    if (get_list(r, "column_labels")->count == 0)
        return is_unproved(r) ? "No attack is known" : "No attack exists";
    if (get_list(r, "rows")->count == 0)
        return has(r, "dynamic") ? "A motion that no sensor sees" : "A change that no sensor sees";
    if (bounds_certainty(record_bounds(r)) == BOUNDED)
        return "The smallest attack found";
    return "The smallest attack of all";
}

static void write_named(FILE *file, const char *heading, const List *names) {
    if (names->count == 0)
        return;
    fprintf(file, "<p><b>%s (%" PRId64 "):</b> ", heading, names->count);
    html_names(file, names, MOST_NAMED_IN_ATTACK);
    fputs("</p>\n", file);
}

/* The page's script writes any other attack in the same form. */
static void write_smallest_attack(FILE *file, const Report *report) {
    const Record *r = report_attack(report);
    const List *rows = get_list(r, "rows");
    html_say(file, report, "<div id='attack' aria-live='polite'>\n<h3>%s</h3>\n",
             attack_heading(r));
    if (devices_heading(report))
        write_named(file, devices_heading(report), get_list(r, "devices"));
    if (rows->count > 0) {
        html_say(file, report, "<p><b>Sensors attacked (%" PRId64 "):</b> ", rows->count);
        html_sensors(file, report->pattern, rows, MOST_NAMED_IN_ATTACK);
        fputs("</p>\n", file);
    }
    write_named(file, shifted_heading(report), get_list(r, "column_labels"));
    fputs("</div>\n", file);
}

/* Cells and rows end where the next begins, which keeps a long table small. */
static void write_sensor(FILE *file, const Report *report, int32_t row) {
    const Pattern *p = report->pattern;
    Bounds index = report->marks->index[row];
    LabelBuffer buffer;
    fprintf(file, "<tr data-row=%d>", row + 1);
    html_text_cell(file, sensor_name(p, row, &buffer));
    fprintf(file, "<td><span class='chip k%d'>", index_color(report->marks, index.lower));
    if (pattern_protects(p, row))
        fputs("protected", file);
    else
        html_bounds(file, index);
    fputs("</span>", file);
    if (pattern_has(p, FACT_TAG))
        html_text_cell(file, labels_get(p->labels[ROWS], row, &buffer));
    if (pattern_has(p, FACT_DEVICE))
        html_text_cell(file, naming_get(pattern_devices(p), row));
    putc('\n', file);
}

static void write_ranking(FILE *file, const Report *report) {
    const Pattern *p = report->pattern;
    const Record *table = get_table(report->parts[INDEX_PART], "table");
    const char *headings[5] = {sensor_heading(report, false), "Index"};
    int count = 2;
    if (pattern_has(p, FACT_TAG))
        headings[count++] = "Place";
    if (pattern_has(p, FACT_DEVICE))
        headings[count++] = "Device";
    fputs("<div id='ranking'>", file);
    html_list(file, "sortable", headings);
    for (int64_t i = 0; i < MIN(p->m, MOST_LISTED_SENSORS); i++) {
        int32_t row = (int32_t)table_cell(table, "row", i, &(Item){0}).integer - 1;
        if (!is_trusted_equation(p, row))
            write_sensor(file, report, row);
    }
    html_list_end(file);
    if (p->m > MOST_LISTED_SENSORS)
        html_say(file, report, "<p class='small'>The %d weakest of %d sensors are listed.</p>\n",
                 MOST_LISTED_SENSORS, p->m);
    fputs("</div>\n", file);
}

/* As most flowsheets are. Beside the table, their labels would be too small. */
static bool is_wide(const Report *report) {
    const Diagram *d = report->diagram;
    return d && d->layout.size.x > 2 * d->layout.size.y;
}

Status write_sensors(Context *ctx, FILE *file, const Report *report) {
    fputs("<section id='sensors'>\n", file);
    html_say(file, report,
             "<h2>The weakest sensors</h2>\n"
             "<p>The <em>index</em> is the fewest %s needed to falsify %s unseen. "
             "<span class='with-script'>Choose one in the table or the picture to see its "
             "attack, or any name on this page to see its place.</span></p>\n",
             counted_noun(report->parts[INDEX_PART], 2),
             report->pattern->dynamics ? "a sensor's whole history" : "a sensor");
    fprintf(file, "<div id='explorer' class='%s'>\n", is_wide(report) ? "below" : "beside");
    TRY(write_figure(ctx, file, report));
    write_smallest_attack(file, report);
    write_ranking(file, report);
    fputs("</div>\n</section>\n", file);
    return SPC_OK;
}
