#include "commands/answers.h"

#include <inttypes.h>
#include <string.h>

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

void put_model(Call *call) {
    put_text(call->record, "name", call->name);
    put_text(call->record, "model", "generic");
    if (call->pattern->value)
        put(call->record, "upper_bound_only", FLAG_VALUE(true));
}

void put_bounds(Record *record, const char *key, Bounds bounds) {
    put_text(record, "status", certainty_name(bounds_certainty(bounds)));
    put(record, key, proved_value(bounds));
    put(record, "lower", size_value(bounds.lower));
    put(record, "upper", size_value(bounds.upper));
}

void put_witness(Call *call, const Attack *attack) {
    Labels *const *labels = call->pattern->labels;
    put_lines(call->record, "rows", "row_labels", labels[ROWS], &attack->rows);
    put_lines(call->record, "columns", "column_labels", labels[COLUMNS], &attack->columns);
}

void describe_headline(const Call *call, Printer *out, const char *noun, const char *key) {
    const Record *r = call->record;
    print_style(out, STRONG);
    if (has(r, key))
        print(out, "%s %" PRId64, noun, get_integer(r, key));
    else if (has(r, "upper"))
        print(out, "%s between %" PRId64 " and %" PRId64, noun, get_integer(r, "lower"),
              get_integer(r, "upper"));
    else if (has(r, "lower"))
        print(out, "%s at least %" PRId64, noun, get_integer(r, "lower"));
    else
        print(out, "no attack exists");
    print_style(out, PLAIN);
    bool bounded = strcmp(get_text(r, "status"), "bounded") == 0;
    print_line(out, " (%s model, %s)", get_text(r, "model"),
               bounded ? "not proved: the search stopped early" : "proved");
}

void describe_labels(const Call *call, Printer *out, const char *heading, const char *key) {
    const List *labels = get_list(call->record, key);
    print(out, "  %s (%" PRId64 "): ", heading, labels->count);
    print_list(out, 4, labels);
}

void describe_witness(const Call *call, Printer *out) {
    if (!has(call->record, "upper"))
        return;
    bool unseen = get_integer(call->record, "upper") == 0;
    if (!unseen)
        describe_labels(call, out, "Sensors attacked", "row_labels");
    describe_labels(call, out, unseen ? "Unobservable states" : "States shifted", "column_labels");
}

void describe_caveats(const Call *call, Printer *out) {
    if (has(call->record, "upper_bound_only"))
        print_wrapped(
            out, 2, "This is an upper bound: the matrix's own values may allow a smaller attack.");
}

void hint_if_wide(Call *call) {
    if (call->pattern->m < call->pattern->n && !call->pattern->grid && !call->from_script)
        context_note(call->ctx, "there are fewer sensors (rows) than states (columns); if the "
                                "matrix is the other way round, load it with --transpose");
}
