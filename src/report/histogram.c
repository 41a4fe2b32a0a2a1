#include "report/histogram.h"

#include "report/html.h"

enum { MOST_BARS = 10, SAFE_BAR = MOST_BARS };

/* A sensor that is not proved counts at its lower bound, and is told apart. */
typedef struct {
    const Record *tables[2];
    const Pattern *patterns[2];
    int table_count, bar_count;
    int32_t least[MOST_BARS + 1]; /* each bar's index; the last takes all higher ones too */
    int32_t proved[2][MOST_BARS + 1], open[2][MOST_BARS + 1];
    int32_t tallest;
    bool has_higher;
} Histogram;

static void count_sensor(Histogram *h, int t, Bounds index) {
    int bar = index.lower == NO_ATTACK ? SAFE_BAR : h->bar_count - 1;
    while (bar != SAFE_BAR && h->least[bar] > index.lower)
        bar--;
    (bounds_certainty(index) == BOUNDED ? h->open : h->proved)[t][bar]++;
    h->tallest = MAX(h->tallest, h->proved[t][bar] + h->open[t][bar]);
}

static void count_sensors(Histogram *h) {
    int different = 0;
    for (int t = 0; t < h->table_count; t++)
        different = gather_lowest_indices(h->tables[t], h->least, different, MOST_BARS + 1);
    h->bar_count = MIN(different, MOST_BARS);
    h->has_higher = different > MOST_BARS;
    for (int t = 0; t < h->table_count; t++)
        for (int64_t i = 0; i < table_length(h->tables[t]); i++) {
            int32_t row = (int32_t)table_cell(h->tables[t], "row", i, &(Item){0}).integer - 1;
            if (!is_trusted_equation(h->patterns[t], row))
                count_sensor(h, t, table_bounds(h->tables[t], i));
        }
}

static void write_bar(FILE *file, const Histogram *h, int32_t count, int color, const char *class) {
    if (count > 0)
        fprintf(file, "<span class='bar k%d%s' style='width:%.1f%%'></span>", color, class,
                72.0 * count / h->tallest);
}

static void write_row(FILE *file, const Histogram *h, const Marks *marks, int bar) {
    int32_t index = bar == SAFE_BAR ? NO_ATTACK : h->least[bar];
    if (bar == SAFE_BAR)
        fputs("<tr><th scope='row'>no attack", file);
    else
        fprintf(file, "<tr><th scope='row'>%d%s", index,
                bar == MOST_BARS - 1 && h->has_higher ? " or more" : "");
    for (int t = 0; t < h->table_count; t++) {
        fputs("<td>", file);
        write_bar(file, h, h->proved[t][bar], index_color(marks, index), "");
        write_bar(file, h, h->open[t][bar], index_color(marks, index), " open");
        fprintf(file, " %d", h->proved[t][bar] + h->open[t][bar]);
        if (h->open[t][bar] > 0)
            fprintf(file, " <span class='small'>(%d may be higher)</span>", h->open[t][bar]);
    }
    putc('\n', file);
}

void write_histogram(FILE *file, const Report *report, bool with_plan) {
    const Marks *marks = report->marks;
    Histogram h = {{get_table(report->parts[INDEX_PART], "table"),
                    with_plan ? get_table(report->parts[INDEX_AFTER_PART], "table") : NULL},
                   {report->pattern, report->hardened},
                   with_plan ? 2 : 1};
    count_sensors(&h);
    html_table(file, "histogram",
               (const char *[]){"Index", with_plan ? "Now" : sensor_heading(report, true),
                                with_plan ? "With the plan" : NULL, NULL});
    for (int bar = 0; bar < h.bar_count; bar++)
        write_row(file, &h, marks, bar);
    if (h.proved[0][SAFE_BAR] + h.proved[1][SAFE_BAR] > 0)
        write_row(file, &h, marks, SAFE_BAR);
    html_table_end(file);
}
