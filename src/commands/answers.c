#include "commands/answers.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "grid/measurement.h"
#include "result/lists.h"

const char *certainty_name(Certainty certainty) {
    static const char *const names[] = {"proved", "bounded", "no-attack"};
    return names[certainty];
}

Value size_value(int32_t size) {
    return size == NO_ATTACK ? NULL_VALUE : INTEGER_VALUE(size);
}

Value proved_value(Bounds bounds) {
    return bounds_certainty(bounds) == PROVED ? INTEGER_VALUE(bounds.upper) : NULL_VALUE;
}

const char *model_name(Model model) {
    return model == EXACT ? "exact" : "generic";
}

Status question_for(Call *call, const Pattern *p, double share, Question *question) {
    bool exact = arg_given(call, "--exact"), generic = arg_given(call, "--generic");
    *question = (Question){
        exact || (p->grid && !generic) ? EXACT : GENERIC,
        share * arg_real(call, "--time-limit", call->session->settings[SETTING_TIME_LIMIT]),
        arg_real(call, "--tolerance", DEFAULT_TOLERANCE)};
    if (exact && generic)
        return FAIL(call->ctx, "give --generic or --exact, not both");
    if (arg_given(call, "--tolerance") && !question_uses_tolerance(p, question))
        context_note(call->ctx, question->model == EXACT
                                    ? "--tolerance is not needed: these values are exact"
                                    : "--tolerance counts only with --exact");
    return question_check(call->ctx, p, question);
}

/* Rounding can hide a dependency, and that would overstate safety. */
static void put_tolerance(Call *call, const Pattern *p, double tolerance) {
    double rounding = apparent_rounding(p),
           suggested = MIN(pow(10, ceil(log10(10 * rounding))), 0.01);
    put(call->record, "tolerance", REAL_VALUE(tolerance));
    if (rounding <= tolerance || suggested <= tolerance)
        return;
    put(call->record, "suggested_tolerance", REAL_VALUE(suggested));
    context_warn(call->ctx,
                 "the values look rounded to about %.0e, more coarsely than the tolerance; "
                 "if they are, this may overstate safety, so try --tolerance %g",
                 rounding, suggested);
}

void put_qualifications(Call *call, const Pattern *p, const Question *question) {
    if (question->model == GENERIC && p->value)
        put(call->record, "upper_bound_only", FLAG_VALUE(true));
    if (question_uses_tolerance(p, question))
        put_tolerance(call, p, question->tolerance);
    if (p->grid && grid_trusts_reference(p->grid))
        put(call->record, "reference_trusted", FLAG_VALUE(true));
}

Status call_question(Call *call, Question *question) {
    TRY(question_for(call, call->pattern, 1, question));
    put_text(call->record, "name", call->name);
    put_text(call->record, "model", model_name(question->model));
    put_qualifications(call, call->pattern, question);
    return SPC_OK;
}

void put_bounds(Call *call, const char *key, Bounds bounds) {
    put_text(call->record, "status", certainty_name(bounds_certainty(bounds)));
    put(call->record, key, proved_value(bounds));
    put(call->record, "lower", size_value(bounds.lower));
    put(call->record, "upper", size_value(bounds.upper));
    call->outlives_interrupt = bounds_certainty(bounds) == BOUNDED;
}

void put_witness(Call *call, const Pattern *pattern, const Attack *attack) {
    Labels *const *labels = pattern->labels;
    put_lines(call->record, "rows", "row_labels", labels[ROWS], &attack->rows);
    put_lines(call->record, "columns", "column_labels", labels[COLUMNS], &attack->columns);
    if (!attack->x)
        return;
    put(call->record, "x", real_list(&call->result, attack->x, attack->columns.count));
    put(call->record, "change", real_list(&call->result, attack->change, attack->rows.count));
}

const char *model_phrase(const Record *r, char phrase[PHRASE_SIZE]) {
    int length = snprintf(phrase, PHRASE_SIZE, "%s model", get_text(r, "model"));
    if (has(r, "tolerance"))
        snprintf(phrase + length, PHRASE_SIZE - (size_t)length, ", tolerance %g",
                 get(r, "tolerance").real);
    return phrase;
}

const char *bounds_phrase(Bounds bounds, char phrase[PHRASE_SIZE]) {
    if (bounds.lower == NO_ATTACK)
        return "none";
    if (bounds.lower == bounds.upper || bounds.upper == NO_ATTACK)
        snprintf(phrase, PHRASE_SIZE, bounds.upper == NO_ATTACK ? "at least %d" : "%d",
                 bounds.lower);
    else
        snprintf(phrase, PHRASE_SIZE, "between %d and %d", bounds.lower, bounds.upper);
    return phrase;
}

static int32_t size_in(const Record *r, const char *key) {
    return has(r, key) ? (int32_t)get_integer(r, key) : NO_ATTACK;
}

void describe_headline(const Record *r, Printer *out, const char *noun) {
    Bounds bounds = {size_in(r, "lower"), size_in(r, "upper")};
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
    static char text[LABEL_LIMIT + 32];
    double number = list_get(list->extra, i, storage).real;
    snprintf(text, sizeof text, "%s=%.6g", list_get(list->data, i, storage).text, number);
    return STATIC_TEXT(text);
}

static void describe_vector(const Record *r, Printer *out, const char *heading, const char *key,
                            const char *numbers) {
    const List *labels = get_list(r, key);
    if (!has(r, numbers)) {
        describe_labels(r, out, heading, key);
        return;
    }
    print(out, "  %s (%" PRId64 "): ", heading, labels->count);
    print_list(out, 4, &(List){labels->count, valued_item, labels, get_list(r, numbers)});
}

void describe_attack_lines(const Record *r, Printer *out) {
    bool unseen = get_list(r, "rows")->count == 0;
    if (get_list(r, "columns")->count == 0)
        return;
    if (!unseen)
        describe_vector(r, out, "Sensors attacked", "row_labels", "change");
    describe_vector(r, out, unseen ? "Unobservable states" : "States shifted", "column_labels",
                    "x");
}

void describe_caveats(const Call *call, Printer *out) {
    if (has(call->record, "upper_bound_only"))
        print_wrapped(
            out, 2,
            "Generic figures are upper bounds: with these values the system may be weaker%s.",
            call->pattern->imaginary ? "" : "; try --exact");
    if (has(call->record, "reference_trusted"))
        print_wrapped(out, 2,
                      "The reference angle is trusted; load with --free-reference if it is not.");
}

void hint_if_wide(Call *call) {
    if (call->pattern->m < call->pattern->n && !call->pattern->grid && !call->from_script)
        context_note(call->ctx,
                     "there are fewer sensors (rows) than states (columns); if the "
                     "matrix is the wrong way round, load it again with or without --transpose");
}

Status refuse_protection(Call *call, const char *method) {
    if (!call->pattern || !call->pattern->is_protected)
        return SPC_OK;
    return FAIL(call->ctx, "%s does not cover protected sensors; plain 'cospark' does", method);
}
