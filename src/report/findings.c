#include "report/findings.h"

#include <inttypes.h>

#include "core/text.h"
#include "report/histogram.h"
#include "report/html.h"
#include "result/lists.h"

enum { MOST_NAMED = 40, MOST_IN_A_CELL = 8, MOST_OUTAGES = 200 };

void write_spread(FILE *file, const Report *report) {
    const Record *r = report->answers.index;
    int64_t open = get_integer(r, "bounded");
    html_section(file, "spread", "Sensors by index");
    write_histogram(file, report->marks, r, NULL);
    if (open > 0)
        fprintf(file,
                "<p class='small'>The time limit left %" PRId64 " sensor%s not proved. Each is "
                "counted at the least that it can be.</p>\n",
                open, plural(open));
    if (has(r, "fragile"))
        fputs("<p class='warning'>Some indices are fragile: they may be lower for the values "
              "before rounding.</p>\n",
              file);
    fputs("</section>\n", file);
}

static void write_unobservable(FILE *file, const Record *r) {
    const List *states = get_list(r, "unobservable_labels");
    int64_t needed = get_integer(r, "sensors_needed");
    if (needed == 0) {
        fprintf(file, "<p><b>Every state is observable</b> (%s).</p>\n", status_words(r));
        return;
    }
    fprintf(file, "<p><b>Unobservable states (%" PRId64 "):</b> ", states->count);
    html_names(file, states, MOST_NAMED);
    fprintf(file, ". It takes %" PRId64 " new sensor%s to observe them all.</p>\n", needed,
            plural(needed));
}

/* Protected rows are left out: a balance is no sensor that could fail or be falsified. */
static Status write_critical(Context *ctx, FILE *file, const Report *report) {
    const List *all = get_list(report->answers.observe, "critical");
    AUTO(positions_free) Positions exposed = {0};
    for (int64_t i = 0; i < all->count; i++) {
        int32_t row = (int32_t)list_get(all, i, &(Item){0}).integer - 1;
        if (!pattern_protects(report->pattern, row))
            TRY(positions_add(ctx, &exposed, row));
    }
    if (exposed.count == 0) {
        fprintf(file,
                "<p><b>No %ssensor is critical:</b> each is checked by others, and any one can be "
                "lost.</p>\n",
                all->count > 0 ? "unprotected " : "");
        return SPC_OK;
    }
    List rows = positions_view(exposed.at, exposed.count);
    fprintf(file, "<p><b>Critical sensors%s (%d):</b> ",
            all->count > exposed.count ? " that are not protected" : "", exposed.count);
    html_sensors(file, report->pattern, &rows, MOST_NAMED);
    fputs(
        ". Nothing checks a critical sensor, and losing one leaves some state unobservable.</p>\n",
        file);
    return SPC_OK;
}

Status write_observability(Context *ctx, FILE *file, const Report *report) {
    const Record *r = report->answers.observe;
    html_section(file, "observability", "What is seen, and what is checked");
    if (is_unproved(r)) {
        fputs("<p class='warning'>Not known: this analysis ran out of time or memory.</p>\n", file);
    } else {
        write_unobservable(file, r);
        TRY(write_critical(ctx, file, report));
    }
    fputs("</section>\n", file);
    return SPC_OK;
}

static void write_counting(FILE *file, const Report *report, const Record *r, const char *what) {
    fprintf(file, "<tr><td>%s<td><b>", what);
    html_bounds(file, record_bounds(r));
    fprintf(file, "</b><td>%s<td>", status_words(r));
    if (record_bounds(r).upper == 0)
        fputs("none is needed", file);
    else if (counts_groups(r))
        html_names(file, get_list(r, "devices"), MOST_IN_A_CELL);
    else
        html_sensors(file, report->pattern, get_list(r, "rows"), MOST_IN_A_CELL);
    putc('\n', file);
}

void write_devices(FILE *file, const Report *report) {
    static const char *const takes[] = {"Single sensors", "Whole devices",
                                        "All the meters at a bus"};
    if (!report->countings[BY_DEVICE] && !report->countings[BY_BUS])
        return;
    html_section(file, "devices", "Attackers who take whole devices");
    fputs(
        "<p>One break-in gives an attacker every sensor of a device, so fewer may be needed.</p>\n",
        file);
    html_table(file, "plain",
               (const char *[]){"The attacker takes", "Needed", "Status", "Which", NULL});
    for (int by = 0; by < MOST_COUNTINGS; by++)
        if (report->countings[by])
            write_counting(file, report, report->countings[by], takes[by]);
    html_table_end(file);
    fputs("</section>\n", file);
}

static void write_weaker_count(FILE *file, const Record *r) {
    int64_t total = get_integer(r, "total"), weaker = get_integer(r, "weaker");
    fprintf(file, " Of %" PRId64 " outage%s, %" PRId64, total, plural(total), weaker);
    if (get_integer(r, "bounded") > 0)
        fputs(" or more make", file);
    else
        fputs(weaker == 1 ? " makes" : " make", file);
    fputs(" the system weaker than it is intact.", file);
}

static void write_outage_summary(FILE *file, const Record *r) {
    int64_t splitting = get_list(r, "splitting")->count;
    fputs("<p>With any one line out of service, the cospark is at worst <b>", file);
    html_bounds(file, record_bounds(r));
    fprintf(file, "</b> (%s).", status_words(r));
    write_weaker_count(file, r);
    if (has(r, "line") && get_list(r, "rows")->count > 0) {
        fputs(" With ", file);
        html_name(file, get_text(r, "line"));
        fputs(" open, the attack is on ", file);
        html_names(file, get_list(r, "row_labels"), MOST_IN_A_CELL);
        putc('.', file);
    }
    if (splitting > 0)
        fprintf(file, " Left out: %" PRId64 " line%s whose loss splits an island.", splitting,
                plural(splitting));
    fputs("</p>\n", file);
}

/* Those that are weaker than the intact grid come first. */
static int64_t count_harmful(const Record *r) {
    const Record *table = get_table(r, "table");
    int64_t intact = has(r, "intact") ? get_integer(r, "intact") : NO_ATTACK, count = 0;
    while (count < table_length(table) && table_bounds(table, count).upper < intact)
        count++;
    return count;
}

static void write_outage_table(FILE *file, const Record *table, int64_t count) {
    fputs("<div class='scroll narrow'>\n", file);
    html_table(file, "sortable", (const char *[]){"Line", "Cospark", NULL});
    for (int64_t i = 0; i < count; i++) {
        fputs("<tr>", file);
        html_text_cell(file, table_cell(table, "line", i, &(Item){0}).text);
        fputs("<td>", file);
        html_bounds(file, table_bounds(table, i));
        putc('\n', file);
    }
    html_table_end(file);
    fputs("</div>\n", file);
}

void write_outages(FILE *file, const Report *report) {
    if (!report->outages)
        return;
    int64_t harmful = count_harmful(report->outages);
    html_section(file, "outages", "The worst line outages");
    write_outage_summary(file, report->outages);
    if (harmful > 0)
        write_outage_table(file, get_table(report->outages, "table"), MIN(harmful, MOST_OUTAGES));
    if (harmful > MOST_OUTAGES)
        fprintf(file, "<p class='small'>The %d worst are listed.</p>\n", MOST_OUTAGES);
    fputs("</section>\n", file);
}
