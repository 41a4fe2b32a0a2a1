#include "report/plan.h"

#include <inttypes.h>
#include <string.h>

#include "analysis/exposure_words.h"
#include "core/text.h"
#include "report/exposure.h"
#include "report/histogram.h"
#include "report/html.h"

static void write_exposure_field(FILE *file, const Record *r, const char *key) {
    if (has(r, key))
        markup_text(file, amount_phrase(get(r, key).real, get_text(r, "exposure_unit"),
                                        (char[PHRASE_SIZE]){0}));
    else
        fputs("no known limit", file);
}

/* Such as "a cospark of 3". */
static void write_aim(FILE *file, const Report *report, const Record *r) {
    int64_t target = get_integer(r, "target"), assets = get_integer(r, "assets");
    if (has(r, "assumed")) {
        html_say(file, report, "an exposure to %" PRId64 " %s within ", target - 1,
                 counted_noun(r, target - 1));
        if (has(r, "within"))
            write_exposure_field(file, r, "within");
        else
            fputs("its limit", file);
    } else {
        fprintf(file, "%s of %" PRId64 " or more", assets > 0 ? "an index" : "a cospark", target);
    }
    if (assets > 0)
        fprintf(file, " on %s%" PRId64 " asset%s", assets > 1 ? "each of " : "", assets,
                plural(assets));
}

static void write_obstacle(FILE *file, const Record *r) {
    fputs("<p class='warning'>The target cannot be reached: ", file);
    if (has(r, "asset")) {
        fputs("even with all that is on offer, ", file);
        html_name(file, get_text(r, "asset"));
        fputs(has(r, "size") ? " stays weak, since " : " has an exposure of ", file);
    }
    if (has(r, "size"))
        fprintf(file, "nothing on offer stops an attack of size %" PRId64, get_integer(r, "size"));
    else if (has(r, "asset"))
        write_exposure_field(file, r, "exposure");
    else
        fputs("what is on offer is not enough", file);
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

static void write_order(FILE *file, const Report *report, const Record *r) {
    int64_t count = get_integer(r, "count");
    if (count == 0 && get(r, "reaches_target").flag)
        fputs("Nothing is needed: the system already has ", file);
    else
        html_say(file, report, "%s <strong>%" PRId64 " %s%s</strong>, at a cost of %g, %s ",
                 plan_verb(r), count, has(r, "unit") ? get_text(r, "unit") : "sensor",
                 plural(count), get(r, "cost").real,
                 get(r, "reaches_target").flag ? "for" : "towards");
    write_aim(file, report, r);
    putc('.', file);
    if (report->budget_sets_target && !has(r, "assumed") && has(r, "weak") &&
        get_integer(r, "target") > 1)
        fprintf(file, " Every asset then has an index of %" PRId64 " or more.",
                get_integer(r, "target") - 1);
}

static void write_budget(FILE *file, const Record *r) {
    if (!has(r, "weak"))
        return;
    fprintf(file, " The budget of %g takes the weak assets, by weight, from %g to %g.",
            get(r, "budget").real, get(r, "weak_before").real, get(r, "weak").real);
    if (get_list(r, "weak_labels")->count == 0)
        return;
    fputs(" <b>Still weak:</b> ", file);
    html_names(file, get_list(r, "weak_labels"), MOST_NAMED_IN_ATTACK);
    putc('.', file);
}

static void write_optimality(FILE *file, const Record *r) {
    if (is_unproved(r) && has(r, "budget"))
        fprintf(file, "The plan is not proved to be the best; none leaves less than %g weak.",
                get(r, "weak_lower").real);
    else if (is_unproved(r))
        fprintf(file, "The plan is not proved to be the cheapest; none costs less than %g.",
                get(r, "lower").real);
    else if (has(r, "budget"))
        fputs("It is proved that no plan within the budget does better.", file);
    else if (get_integer(r, "count") > 0)
        fputs("It is proved that no plan costs less.", file);
}

static void write_summary(FILE *file, const Report *report, const Record *r) {
    fputs("<p class='lead'>", file);
    write_order(file, report, r);
    html_say(file, report, "</p>\n<p>The target counts %s%s (%s). ", counted_noun(r, 2),
             has(r, "outages") ? ", under any one line outage too" : "",
             model_phrase(r, (char[PHRASE_SIZE]){0}));
    if (get_integer(r, "outages_left_out") > 0)
        fprintf(file, "That leaves out %" PRId64 " line%s whose loss splits an island. ",
                get_integer(r, "outages_left_out"), plural(get_integer(r, "outages_left_out")));
    write_optimality(file, r);
    write_budget(file, r);
    fputs("</p>\n", file);
}

static void write_doubts(FILE *file, const Record *r) {
    if (!has(r, "upper"))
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

/* Opens the row, with the ids of its marks in the picture. Says whether one is a second meter. */
static bool begin_item(FILE *file, const Report *report, int64_t item) {
    const PlanMarks *plan = &report->marks->plan;
    bool has_second = false;
    fputs("<tr data-show='", file);
    for (int32_t i = 0; i < plan->count; i++)
        if (plan->at[i].item == item) {
            fprintf(file, " p%d", i + 1);
            has_second |= plan->at[i].is_second;
        }
    fputs("'>", file);
    return has_second;
}

static void write_items(FILE *file, const Report *report, const Record *r) {
    const Record *table = get_table(r, "table");
    const char *what = has(table, "column") ? "Measure" : plan_verb(r);
    bool shows_devices = has(table, "device") && counts_groups(r);
    html_list(file, "sortable whole",
              (const char *[]){what, "Cost", "Note", shows_devices ? "In device" : NULL, NULL});
    for (int64_t i = 0; i < table_length(table); i++) {
        Item item, label;
        bool has_second = begin_item(file, report, i);
        html_name_cell(file,
                       cell_or(table, "tag", i, &item, table_cell(table, "label", i, &label).text));
        fprintf(file, "<td>%g<td>%s", table_cell(table, "cost", i, &item).real,
                has_second ? "a second meter at its point" : "");
        if (shows_devices)
            html_text_cell(file, cell_or(table, "device", i, &item, "its own"));
        putc('\n', file);
    }
    html_list_end(file);
}

/* A target says nothing of how faint the checks are. */
static void write_exposure_left(FILE *file, const Report *report, const Record *r) {
    const Record *left = report->parts[EXPOSURE_AFTER_PART];
    if (get_integer(r, "count") == 0)
        left = report->parts[get_integer(r, "target") > 2 ? WIDER_EXPOSURE_PART : EXPOSURE_PART];
    if (!left)
        return;
    bool is_large = get(r, "reaches_target").flag && !has(r, "assumed") && is_large_exposure(left);
    fprintf(file, "<p id='left'%s>", is_large ? " class='warning'" : "");
    if (is_large)
        fprintf(file, "<b>The plan reaches its target, but %s a large exposure.</b> ",
                is_unproved(left) && get_integer(left, "unbounded") == 0 ? "may leave" : "leaves");
    fputs(get_integer(r, "count") > 0 ? "With the plan, " : "As it is, ", file);
    write_worst_shift(file, report, left);
    fputs(is_large ? ". A plan made with --within sets a limit on that. " : ". ", file);
    if (get_integer(r, "count") > 0 && get_integer(left, "assumed") > 0)
        write_sigmas(file, report, left);
    fputs("</p>\n", file);
}

void write_plan_verdict(FILE *file, const Report *report) {
    const Record *r = report->parts[PLAN_PART];
    if (!r)
        return;
    bool is_met = get(r, "reaches_target").flag;
    fprintf(file,
            "<p id='order'%s><a href='#plan'>The plan</a>: ", is_met ? "" : " class='warning'");
    if (!has(r, "upper")) {
        fputs(has(r, "count") ? "none was confirmed in time for " : "nothing on offer gives ",
              file);
        write_aim(file, report, r);
        fputs(".</p>\n", file);
        return;
    }
    write_order(file, report, r);
    write_budget(file, r);
    fputs("</p>\n", file);
    write_exposure_left(file, report, r);
}

void write_plan(FILE *file, const Report *report) {
    const Record *r = report->parts[PLAN_PART];
    if (!r)
        return;
    html_section(file, "plan", "The plan");
    if (has(r, "count")) {
        write_summary(file, report, r);
        write_doubts(file, r);
    } else {
        write_obstacle(file, r);
    }
    if (get_integer(r, "count") > 0) {
        fputs("<div class='pair'>\n", file);
        write_items(file, report, r);
        fputs("<div>\n", file);
        if (report->parts[INDEX_AFTER_PART])
            write_histogram(file, report, true);
        fputs("</div>\n</div>\n", file);
    }
    fputs("</section>\n", file);
}
