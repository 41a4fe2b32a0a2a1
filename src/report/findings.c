#include "report/findings.h"

#include <inttypes.h>

#include "core/text.h"
#include "report/histogram.h"
#include "report/html.h"
#include "report/weak_points.h"
#include "result/lists.h"

enum { MOST_NAMED = 40, MOST_IN_A_CELL = 8 };

void write_spread(FILE *file, const Report *report) {
    const Record *r = report->parts[INDEX_PART];
    int64_t open = get_integer(r, "bounded");
    html_say(file, report, "<section id='spread'>\n<h2>Sensors by index</h2>\n");
    write_histogram(file, report, false);
    if (open > 0)
        html_say(file, report,
                 "<p class='small'>The time limit left %" PRId64 " sensor%s not proved. Each is "
                 "counted at the least that it can be.</p>\n",
                 open, plural(open));
    if (has(r, "fragile"))
        fputs("<p class='warning'>Some indices are fragile: they may be lower for the values "
              "before rounding.</p>\n",
              file);
    fputs("</section>\n", file);
}

static void write_unobservable(FILE *file, const Report *report, const Record *r) {
    const List *states = get_list(r, "unobservable_labels");
    int64_t needed = get_integer(r, "sensors_needed");
    if (needed == 0) {
        html_say(file, report, "<p><b>Every state is observable</b>%s (%s).</p>\n",
                 has(r, "dynamic") ? " from the sensors' history" : "", status_words(r));
        return;
    }
    html_say(file, report, "<p><b>Unobservable states (%" PRId64 "):</b> ", states->count);
    html_names(file, states, MOST_NAMED);
    html_say(file, report, ". It takes %" PRId64 " new sensor%s to observe them all.</p>\n", needed,
             plural(needed));
}

/* Protected rows are left out: a balance is no sensor that could fail or be falsified. */
static Status write_critical(Context *ctx, FILE *file, const Report *report) {
    const List *all = get_list(report->parts[OBSERVE_PART], "critical");
    AUTO(positions_free) Positions exposed = {0};
    for (int64_t i = 0; i < all->count; i++) {
        int32_t row = (int32_t)list_get(all, i, &(Item){0}).integer - 1;
        if (!pattern_protects(report->pattern, row))
            TRY(positions_add(ctx, &exposed, row));
    }
    if (exposed.count == 0) {
        html_say(file, report,
                 "<p><b>No %ssensor is critical:</b> each is checked by others, and any one can be "
                 "lost (%s).</p>\n",
                 all->count > 0 ? "unprotected " : "", status_words(report->parts[OBSERVE_PART]));
        return SPC_OK;
    }
    List rows = positions_view(exposed.at, exposed.count);
    html_say(file, report, "<p><b>Critical sensors%s (%d):</b> ",
             all->count > exposed.count ? " that are not protected" : "", exposed.count);
    html_sensors(file, report->pattern, &rows, MOST_NAMED);
    html_say(
        file, report,
        ". Nothing checks a critical sensor, and losing one leaves some state unobservable.</p>\n");
    return SPC_OK;
}

Status write_observability(Context *ctx, FILE *file, const Report *report) {
    const Record *r = report->parts[OBSERVE_PART];
    html_section(file, "observability", "What is seen, and what is checked");
    if (is_unproved(r)) {
        fputs("<p class='warning'>Not known: this analysis ran out of time or memory.</p>\n", file);
    } else {
        write_unobservable(file, report, r);
        TRY(write_critical(ctx, file, report));
    }
    fputs("</section>\n", file);
    return SPC_OK;
}

static Status write_counting(Context *ctx, FILE *file, const Report *report, Counting by) {
    static const char *const takes[] = {"Single sensors", "Whole devices",
                                        "All the meters at a bus"};
    const Record *r = report->parts[COSPARK_PART + by];
    html_say(file, report, "<tr><td>%s<td><strong>", takes[by]);
    html_bounds(file, record_bounds(r));
    fprintf(file, "</strong> (%s)<td>", status_words(r));
    if (record_bounds(r).upper == 0)
        fputs("None is needed", file);
    else if (counts_groups(r))
        html_names(file, get_list(r, "devices"), MOST_IN_A_CELL);
    else
        html_sensors(file, report->pattern, get_list(r, "rows"), MOST_IN_A_CELL);
    fputs(record_bounds(r).upper == NO_ATTACK ? "" : ". ", file);
    TRY(write_weak_points(ctx, file, report, by));
    putc('\n', file);
    return SPC_OK;
}

Status write_devices(Context *ctx, FILE *file, const Report *report) {
    if (!report->parts[COSPARK_PART + BY_DEVICE] && !report->parts[COSPARK_PART + BY_BUS])
        return SPC_OK;
    html_section(file, "devices", "Attackers who take whole devices");
    html_say(file, report,
             "<p>One break-in gives an attacker every sensor of a device, so fewer may be "
             "needed.</p>\n");
    html_table(file, "plain", (const char *[]){"The attacker takes", "Needed", "Which", NULL});
    for (Counting by = BY_SENSOR; by <= BY_BUS; by++)
        if (report->parts[COSPARK_PART + by])
            TRY(write_counting(ctx, file, report, by));
    html_table_end(file);
    fputs("</section>\n", file);
    return SPC_OK;
}

void write_asset_indices(FILE *file, const Report *report) {
    const Record *r = report->parts[ASSETS_PART];
    if (!r)
        return;
    const Record *table = get_table(r, "table");
    html_section(file, "assets", "The chosen assets");
    html_say(file, report, "<p>An asset's index is the fewest %s that shift it unseen (%s).</p>\n",
             counted_noun(r, 2), status_words(r));
    html_list(file, "sortable", (const char *[]){"Asset", "Index", NULL});
    for (int64_t i = 0; i < MIN(table_length(table), MOST_LISTED_SENSORS); i++) {
        fputs("<tr>", file);
        html_name_cell(file, table_cell(table, "label", i, &(Item){0}).text);
        fputs("<td>", file);
        html_bounds(file, table_bounds(table, i));
        putc('\n', file);
    }
    html_list_end(file);
    fputs("</section>\n", file);
}
