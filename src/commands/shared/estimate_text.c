#include "commands/shared/estimate_text.h"

#include <inttypes.h>
#include <string.h>

#include "commands/shared/answer_text.h"
#include "decode/chi_square.h"
#include "grid/facts.h"
#include "result/plain.h"

enum { MOST_ASSET_COLUMNS = 6, SERIES_COLUMNS = 6, MOST_SHOWN_ALTERNATIVES = 12 };

static void print_headline(const Record *r, Printer *out, const char *verdict) {
    print_style(out, STRONG);
    print_text(out, verdict);
    print_style(out, PLAIN);
    print_line(out, " (%s, %s)", model_phrase(r, (char[PHRASE_SIZE]){0}),
               get(r, "exhaustive").flag ? "every set searched" : "not proved");
}

static bool list_has(const List *list, const char *text) {
    for (int64_t i = 0; i < list->count; i++)
        if (strcmp(list_get(list, i, &(Item){0}).text, text) == 0)
            return true;
    return false;
}

/* Prints those of `names` that `others` lacks, and says whether there were any. */
static bool print_difference(Printer *out, const char *opening, const List *names,
                             const List *others) {
    bool has_any = false;
    for (int64_t i = 0; i < names->count; i++) {
        Item item;
        const char *name = list_get(names, i, &item).text;
        if (!list_has(others, name))
            print(out, "%s%s", has_any ? ", " : opening, name);
        has_any |= !list_has(others, name);
    }
    return has_any;
}

static void describe_alternatives(const Record *r, Printer *out) {
    bool by_device = has(r, "devices");
    const List *best = get_list(r, by_device ? "devices" : "bad_labels"),
               *all = get_list(r, by_device ? "alternative_devices" : "alternatives");
    int64_t shown = out->items ? MIN(all->count, MOST_SHOWN_ALTERNATIVES) : all->count;
    if (all->count > 0)
        print_wrapped(out, 2, "The readings fit about as well with:");
    for (int64_t i = 0; i < shown; i++) {
        const List *other = list_get(all, i, NULL).list;
        print_padding(out, 4);
        bool adds = print_difference(out, "", other, best);
        (void)print_difference(out, adds ? " false instead of " : "nothing wrong with ", best,
                               other);
        print_newline(out);
    }
    if (shown < all->count)
        print_line(out, "    ... and %" PRId64 " more", all->count - shown);
}

static void describe_reach(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t size = get_integer(r, "searched_size");
    if (get(r, "exhaustive").flag || arg_given(call, "--keep"))
        return;
    if (get(r, "cut_short").flag)
        print_wrapped(
            out, 2,
            "The search stopped early, at its time limit or at too many false readings, so "
            "other explanations may fit as well or better.");
    else if (size == 0)
        print_wrapped(out, 2, "Only the suspects, and exchanges among them, were tried.");
    else
        print_wrapped(out, 2,
                      "Every set of %s was tried, and larger ones only around the suspects.",
                      size == 1 ? "one" : "one or two");
}

static void describe_failure(const Call *call, Printer *out) {
    const Pattern *p = call->pattern;
    bool is_grid = strcmp(pattern_kind(p), "grid") == 0;
    if (arg_given(call, "--keep")) {
        print_wrapped(out, 2, "Without --keep, the false readings are looked for.");
        return;
    }
    print_wrapped(out, 2, "The sigmas may be too small%s, or %s.",
                  pattern_has(p, FACT_PROTECTED) ? ", a protected row may be wrong" : "",
                  is_grid           ? "the readings may include losses, which the DC model lacks"
                  : p->is_flowsheet ? "the flowsheet may lack a leak or a tank that fills"
                                    : "the model may be wrong");
}

static void describe_gaps(const Record *r, Printer *out) {
    const char *const lists[][2] = {
        {"Nothing checks", "unchecked_labels"},
        {"No reading", "missing_labels"},
        {has(r, "snapshots") ? "At some time unobservable" : "Unobservable",
         "unobservable_labels"}};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (get_list(r, lists[i][1])->count > 0)
            describe_labels(r, out, lists[i][0], lists[i][1]);
}

static void word_verdict(const Call *call, char verdict[PHRASE_SIZE]) {
    const Record *r = call->record;
    int64_t bad = get_list(r, has(r, "devices") ? "devices" : "bad")->count;
    int length;
    if (get_integer(r, "freedom") == 0 && bad == 0)
        length = snprintf(verdict, PHRASE_SIZE, "no reading can be checked");
    else if (bad == 0)
        length = snprintf(verdict, PHRASE_SIZE, "no reading set aside");
    else
        length = snprintf(verdict, PHRASE_SIZE, "%" PRId64 " false %s", bad,
                          has(r, "devices") ? counted_noun(r, bad)
                          : bad == 1        ? "reading"
                                            : "readings");
    snprintf(verdict + length, PHRASE_SIZE - (size_t)length, "%s%s",
             get(r, "ambiguous").flag ? ", ambiguous" : "",
             get(r, "consistent").flag ? "" : ", not consistent");
}

static void describe_snapshot(const Call *call, Printer *out) {
    const Record *r = call->record;
    int64_t bad = get_list(r, "bad")->count, freedom = get_integer(r, "freedom");
    char text[PHRASE_SIZE] = "";
    word_verdict(call, text);
    print_headline(r, out, text);
    if (bad > 0 && has(r, "devices"))
        describe_labels(r, out, "Devices set aside", "devices");
    if (bad > 0)
        describe_labels(r, out, "Set aside", "bad_labels");
    describe_alternatives(r, out);
    snprintf(text, sizeof text, "; with all it was %.6g", get(r, "chi_square_before").real);
    if (freedom > 0)
        print_wrapped(
            out, 2, "Chi-square %.6g on %" PRId64 " degree%s of freedom, which %s at 99%%%s.",
            get(r, "chi_square").real, freedom, plural(freedom),
            chi_square_is_consistent(get(r, "chi_square").real, (int32_t)freedom) ? "passes"
                                                                                  : "fails",
            bad > 0 ? text : "");
    else if (bad > 0)
        print_wrapped(out, 2, "Nothing is left to check the other readings.");
    bool fails_widely = bad > 10 && bad > freedom / 20;
    if (fails_widely)
        print_wrapped(out, 2, "So many false readings are more often a fault of the model.");
    if (fails_widely || !get(r, "consistent").flag)
        describe_failure(call, out);
}

static int64_t count_cells(const Record *table, const char *key, Value wanted) {
    int64_t count = 0;
    for (int64_t row = 0; row < table_length(table); row++) {
        Value cell = table_cell(table, key, row, NULL);
        count += cell.kind == wanted.kind && (cell.kind == IS_NULL || cell.flag == wanted.flag);
    }
    return count;
}

static void describe_doubts(const Call *call, const Record *table, Printer *out) {
    int64_t count = table_length(table),
            doubtful = count_cells(table, "ambiguous", FLAG_VALUE(true)),
            failing = count_cells(table, "consistent", FLAG_VALUE(false)),
            unchecked = count_cells(table, "consistent", NULL_VALUE);
    bool is_chance = failing <= 2 + count / 40;
    if (doubtful > 0)
        print_wrapped(out, 2, "In %" PRId64 ", other sets fit about as well; see 'alternatives'.",
                      doubtful);
    if (unchecked > 0)
        print_wrapped(
            out, 2, "In %" PRId64 ", too few readings are left to check each other.%s", unchecked,
            2 * unchecked > count ? " Readings that belong together need the same time." : "");
    if (failing > 0)
        print_wrapped(out, 2, "In %" PRId64 ", the readings that count fail at 99%%%s.", failing,
                      is_chance ? ", as one in a hundred will by chance" : "");
    if (!is_chance)
        describe_failure(call, out);
}

static void describe_spell(const Record *table, const char *label, Printer *out) {
    int64_t count = 0, first = 0, last = 0;
    for (int64_t row = 0; row < table_length(table); row++)
        if (list_has(table_cell(table, "bad_labels", row, NULL).list, label)) {
            first = count++ == 0 ? row : first;
            last = row;
        }
    const char *from = table_cell(table, "time", first, NULL).text;
    if (count == 1)
        print_wrapped(out, 2, "%s is set aside at %s.", label, from);
    else
        print_wrapped(out, 2, "%s is set aside %" PRId64 " times, from %s to %s.", label, count,
                      from, table_cell(table, "time", last, NULL).text);
}

static void describe_series(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    const List *bad = get_list(r, "bad_labels");
    int64_t count = table_length(table), with_bad = 0;
    int64_t shown = out->items ? MIN(bad->count, MOST_SHOWN_ALTERNATIVES) : bad->count;
    char verdict[PHRASE_SIZE];
    for (int64_t row = 0; row < count; row++)
        with_bad += table_cell(table, "bad_labels", row, NULL).list->count > 0;
    snprintf(verdict, sizeof verdict, "%" PRId64 " snapshot%s, %" PRId64 " with readings set aside",
             count, plural(count), with_bad);
    print_headline(r, out, verdict);
    for (int64_t i = 0; i < shown; i++)
        describe_spell(table, list_get(bad, i, &(Item){0}).text, out);
    if (shown < bad->count)
        print_line(out, "  ... and %" PRId64 " more", bad->count - shown);
    describe_doubts(call, table, out);
}

/* As many assets as a screen has room for. */
static void print_series(const Record *r, Printer *out) {
    const Record *table = get_table(r, "table");
    const char *columns[SERIES_COLUMNS + MOST_ASSET_COLUMNS + 1] = {
        "time", "bad_labels", get(r, "ambiguous").flag ? "alternatives" : "",
        get(r, "consistent").flag ? "" : "consistent"};
    int count = 4, place = 0;
    for (const RecordField *field = table->first; field; field = field->next, place++)
        if (place >= SERIES_COLUMNS && place < SERIES_COLUMNS + MOST_ASSET_COLUMNS)
            columns[count++] = field->key;
    print_table(out, table, columns);
    if (place > SERIES_COLUMNS + MOST_ASSET_COLUMNS)
        print_wrapped(out, 2, "%d more assets are in CSV and JSON; --assets chooses.",
                      place - SERIES_COLUMNS - MOST_ASSET_COLUMNS);
}

void describe_estimate(const Call *call, Printer *out) {
    const Record *r = call->record;
    (has(r, "snapshots") ? describe_series : describe_snapshot)(call, out);
    describe_reach(call, out);
    describe_gaps(r, out);
    describe_sigmas(call, call->pattern, out);
    if (has(r, "unit") && !arg_given(call, "--sensors"))
        print_wrapped(out, 2, "Estimates are in %s.", get_text(r, "unit"));
    print_newline(out);
    if (has(r, "snapshots"))
        print_series(r, out);
    else
        print_table(out, get_table(r, "table"), NULL);
}
