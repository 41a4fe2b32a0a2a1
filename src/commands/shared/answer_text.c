#include "commands/shared/answer_text.h"

#include <inttypes.h>
#include <stdio.h>

#include "analysis/exposure_words.h"
#include "commands/shared/bus_names.h"

void describe_headline(const Record *r, Printer *out, const char *noun) {
    Bounds bounds = record_bounds(r);
    char phrase[PHRASE_SIZE];
    print_style(out, STRONG);
    if (bounds_certainty(bounds) == IMPOSSIBLE)
        print_text(out, "no attack exists");
    else
        print(out, "%s %s", noun, bounds_phrase(bounds, phrase));
    print_style(out, PLAIN);
    print_line(out, " (%s, %s)", model_phrase(r, phrase),
               bounds_certainty(bounds) == BOUNDED ? "not proved" : "proved");
    if (bounds_certainty(bounds) == BOUNDED)
        print_wrapped(out, 2, "The search stopped early; a longer --time-limit may close the gap.");
}

void describe_labels(const Record *r, Printer *out, const char *heading, const char *key) {
    const List *labels = get_list(r, key);
    if (labels->count > 0)
        print(out, "  %s (%" PRId64 "): ", heading, labels->count);
    else
        print(out, "  %s: ", heading);
    print_list(out, 4, labels);
}

/* Labels with their numbers where there are any, as in "a=1, b=-0.5". */
static Value valued_item(const List *list, int64_t i, Item *storage) {
    static _Thread_local char text[LABEL_LIMIT + 32];
    double number = list_get(list->extra, i, storage).real;
    snprintf(text, sizeof text, "%s=%.6g", list_get(list->data, i, storage).text, number);
    return STATIC_TEXT(text);
}

void describe_vector(const Record *r, Printer *out, const char *heading, const char *key,
                     const char *numbers) {
    const List *labels = get_list(r, key);
    if (!has(r, numbers)) {
        describe_labels(r, out, heading, key);
        return;
    }
    print(out, "  %s (%" PRId64 "): ", heading, labels->count);
    print_list(out, 4, &(List){labels->count, valued_item, labels, get_list(r, numbers)});
}

static bool has_any_text(const List *list) {
    Item item;
    for (int64_t i = 0; i < list->count; i++)
        if (list_get(list, i, &item).kind == IS_TEXT)
            return true;
    return false;
}

void describe_attack_lines(const Record *r, Printer *out) {
    bool unseen = get_list(r, "rows")->count == 0;
    if (get_list(r, "columns")->count == 0)
        return;
    if (!unseen && has(r, "devices"))
        describe_labels(r, out, "Devices taken", "devices");
    if (!unseen)
        describe_vector(r, out, "Sensors attacked", "row_labels", "scaled_change");
    if (has_any_text(get_list(r, "row_tags")))
        describe_labels(r, out, "Their tags", "row_tags");
    if (has(r, "all_angles_alike"))
        print_wrapped(
            out, 2,
            "This attack moves all angles alike, as a false clock would, and changes no flow.");
    if (has(r, "dynamic") && has(r, "x"))
        describe_vector(r, out, "False initial state", "column_labels", "x");
    else
        describe_vector(r, out, unseen ? "Unobservable states" : "States shifted", "column_labels",
                        "scaled_x");
    if (has(r, "state_unit") && !unseen)
        print_wrapped(out, 2, "Powers are in %s and states in %s; any multiple is as well hidden.",
                      get_text(r, "power_unit"), get_text(r, "state_unit"));
}

void describe_caveats(const Call *call, Printer *out) {
    if (has(call->record, "eigenvalue"))
        print_wrapped(out, 2, "%s.%s",
                      mode_sentence(call->record, call->pattern, (char[MODE_SENTENCE_SIZE]){0}),
                      other_modes_caveat(call->record));
    describe_bus_names(call, out);
    if (has(call->record, "upper_bound_only"))
        print_wrapped(
            out, 2,
            "Generic figures are upper bounds: with these values the system may be weaker%s.",
            call->pattern->imaginary ? "" : "; try --exact");
    if (has(call->record, "by") && !counts_groups(call->record) &&
        pattern_has(call->pattern, FACT_DEVICE))
        print_wrapped(out, 2, "This counts single sensors; --by device counts whole devices.");
    if (has(call->record, "reference_trusted"))
        print_wrapped(out, 2,
                      "The reference angle is trusted; load with --free-reference if it is not.");
}

void describe_exposure_hint(const Call *call, Printer *out) {
    if (call->pattern->value && !call->pattern->imaginary && !call->pattern->dynamics)
        print_wrapped(out, 2, "This ignores noise; 'exposure' says what can hide in it.");
}

void describe_sigmas(const Call *call, const Pattern *p, Printer *out) {
    int64_t assumed = get_integer(call->record, "assumed");
    char sizes[PHRASE_SIZE];
    if (assumed == 0)
        return;
    print_wrapped(out, 2,
                  "Assumed: a sigma of %s for %" PRId64 " sensor%s without one; see 'help noise'.",
                  assumed_sigmas_phrase(p, arg_real(call, "--sigma", DEFAULT_SIGMA), sizes),
                  assumed, plural(assumed));
}
