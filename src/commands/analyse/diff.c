/* Compares two patterns. Rows and columns correspond by label. */
#include <inttypes.h>
#include <string.h>

#include "analysis/attack.h"
#include "analysis/comparison.h"
#include "analysis/observe.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/index_changes.h"
#include "commands/shared/model_options.h"
#include "generic/matching/matching.h"
#include "result/lists.h"
#include "result/plain.h"

static const char *const DIFFERENCE_NAMES[] = {"added", "removed", "changed"};

static void put_labels(Call *call, const char *key, int which, Axis axis, const Positions *lines) {
    Result *result = &call->result;
    put(call->record, key,
        label_list(result, call->patterns[which]->labels[axis],
                   position_list(result, lines->at, lines->count)));
}

/* Protection that was gained and that was lost are listed apart. */
static Status put_protection(Call *call, const Comparison *c, bool is_gained) {
    const Positions *changed = &c->changed[FACT_PROTECTED];
    AUTO(positions_free) Positions rows = {0};
    for (int32_t i = 0; i < changed->count; i++)
        if (pattern_protects(call->pattern, changed->at[i]) != is_gained)
            TRY(positions_add(call->ctx, &rows, changed->at[i]));
    put_labels(call, is_gained ? "protected" : "unprotected", 0, ROWS, &rows);
    return SPC_OK;
}

static Status put_lines_that_differ(Call *call, const Comparison *c) {
    put_labels(call, "rows_added", 1, ROWS, &c->added[ROWS]);
    put_labels(call, "columns_added", 1, COLUMNS, &c->added[COLUMNS]);
    TRY(put_protection(call, c, true));
    put_labels(call, "rows_removed", 0, ROWS, &c->removed[ROWS]);
    put_labels(call, "columns_removed", 0, COLUMNS, &c->removed[COLUMNS]);
    TRY(put_protection(call, c, false));
    for (Fact fact = FACT_PROTECTED + 1; fact < FACT_COUNT; fact++)
        put_labels(call, FACT_RULES[fact].changed_key, 0, ROWS, &c->changed[fact]);
    return SPC_OK;
}

static Value difference_item(const List *list, int64_t i, Item *storage) {
    (void)storage;
    return STATIC_TEXT(DIFFERENCE_NAMES[((const int32_t *)list->data)[i]]);
}

static void put_entries(Call *call, const Comparison *c) {
    Result *result = &call->result;
    Labels *const *labels = call->pattern->labels;
    int32_t count = c->kinds.count;
    put_integer(call->record, "entries_added", c->counts[ADDED]);
    put_integer(call->record, "entries_removed", c->counts[REMOVED]);
    put_integer(call->record, "entries_changed", c->counts[CHANGED]);
    Record *table = put_table(call->record, "entries", NULL);
    const int32_t *kinds = arena_copy(&result->memory, c->kinds.at, (size_t)count, sizeof *kinds);
    put(table, "entry", computed_list(result, (List){count, difference_item, kinds}));
    put(table, "row", label_list(result, labels[ROWS], position_list(result, c->rows.at, count)));
    put(table, "column",
        label_list(result, labels[COLUMNS], position_list(result, c->columns.at, count)));
}

/* Under the exact model it may be below the structural rank. */
static Status find_rank(Call *call, const Pattern *p, Question question, int32_t sprank,
                        const Attack *attack, Value *rank) {
    AUTO(observability_free) Observability seen = {.rank = {sprank, sprank}};
    question.seconds /= 4;
    if (p->dynamics || (question.model == EXACT && attack->size.lower == 0))
        TRY(analyse_observe(call->ctx, p, &question, &seen));
    *rank = proved_value(seen.rank);
    return SPC_OK;
}

static Status put_resilience(Call *call, Record *table, int which, Counting *by) {
    const Pattern *p = call->patterns[which];
    Question question;
    AUTO(matching_free) Matching matching = {0};
    AUTO(attack_free) Attack attack = {0};
    TRY(question_for(call, p, arg_given(call, "--index") ? 0.15 : 0.5, &question));
    TRY(matching_find(call->ctx, p, &matching));
    TRY(analyse_attack(call->ctx, p, &question, (Target){ANY_ATTACK}, &attack));
    Value rank;
    TRY(find_rank(call, p, question, matching.size, &attack, &rank));
    TABLE_ROW(table, STATIC_TEXT(call->names[which]), INTEGER_VALUE(p->m), INTEGER_VALUE(p->n),
              INTEGER_VALUE(p->nnz), INTEGER_VALUE(matching.size), proved_value(attack.size),
              STATIC_TEXT(model_name(question.model)),
              STATIC_TEXT(certainty_name(bounds_certainty(attack.size))),
              size_value(attack.size.lower), size_value(attack.size.upper), rank);
    put_qualifications(call, p, &question);
    put_fragility(call, attack.fragility);
    *by = question.by;
    return SPC_OK;
}

static const struct {
    const char *key, *heading;
} LABEL_LISTS[] = {{"rows_added", "Sensors added"},    {"rows_removed", "Sensors removed"},
                   {"columns_added", "States added"},  {"columns_removed", "States removed"},
                   {"protected", "Sensors protected"}, {"unprotected", "Sensors unprotected"}};

/* `table` is what CSV prints, so with --index it has the sensors. */
static const char *patterns_key(const Call *call) {
    return arg_given(call, "--index") ? "patterns" : "table";
}

static Status run_diff(Call *call) {
    Record *table = put_table(call->record, patterns_key(call),
                              (const char *[]){"name", "m", "n", "nnz", "sprank", "cospark",
                                               "model", "status", "lower", "upper", "rank", NULL});
    Question question = {0};
    TRY(put_resilience(call, table, 0, &question.by));
    TRY(put_resilience(call, table, 1, &question.by));
    AUTO(comparison_free) Comparison c = {0};
    TRY(patterns_compare(call->ctx, call->patterns[0], call->patterns[1], &c));
    TRY(put_lines_that_differ(call, &c));
    put_entries(call, &c);
    put(call->record, "same",
        FLAG_VALUE(comparison_is_empty(&c, call->patterns[0], call->patterns[1])));
    put_counting(call, &question);
    return arg_given(call, "--index") ? put_index_changes(call, 0.4) : SPC_OK;
}

static void describe_entries(const Record *entries, Printer *out) {
    int64_t count = table_length(entries), shown = out->items ? MIN(count, out->items) : count;
    for (int64_t i = 0; i < shown; i++) {
        Item kind, row, column;
        print_line(out, "  Entry %s: %s, %s", list_get(get_list(entries, "entry"), i, &kind).text,
                   list_get(get_list(entries, "row"), i, &row).text,
                   list_get(get_list(entries, "column"), i, &column).text);
    }
    if (shown < count)
        print_line(out, "  ... and %" PRId64 " more entries", count - shown);
}

static bool either_is(const Record *table, const char *column, const char *word) {
    for (int which = 0; which < 2; which++)
        if (strcmp(table_cell(table, column, which, &(Item){0}).text, word) == 0)
            return true;
    return false;
}

static void describe_resilience(const Record *table, Printer *out) {
    const char *rank = either_is(table, "model", "exact") ? "rank" : "sprank";
    const char *lower = either_is(table, "status", "bounded") ? "lower" : NULL;
    print_table(out, table,
                (const char *[]){"name", "m", "n", "nnz", rank, "cospark", "model", "status", lower,
                                 "upper", NULL});
}

static void describe_diff(const Call *call, Printer *out) {
    const Record *r = call->record;
    describe_resilience(get_table(r, patterns_key(call)), out);
    for (size_t i = 0; i < COUNT_OF(LABEL_LISTS); i++)
        if (get_list(r, LABEL_LISTS[i].key)->count > 0)
            describe_labels(r, out, LABEL_LISTS[i].heading, LABEL_LISTS[i].key);
    for (Fact fact = FACT_PROTECTED + 1; fact < FACT_COUNT; fact++) {
        char heading[PHRASE_SIZE];
        snprintf(heading, sizeof heading, "Sensors %s", FACT_RULES[fact].changed_as);
        if (get_list(r, FACT_RULES[fact].changed_key)->count > 0)
            describe_labels(r, out, heading, FACT_RULES[fact].changed_key);
    }
    if (strcmp(get_text(r, "by"), "sensor") != 0)
        print_line(out, "  The cospark counts %s.", counted_noun(r, 2));
    describe_entries(get_table(r, "entries"), out);
    if (!call->patterns[0]->value != !call->patterns[1]->value)
        print_line(out, "  Only %s has values.", call->names[!call->patterns[0]->value]);
    if (!dynamics_agree(call->patterns[0], call->patterns[1]))
        print_line(out, "  Their dynamics differ.");
    if (get(r, "same").flag)
        print_line(out, "  No differences.");
    if (has(r, "fragile"))
        print_wrapped(out, 2,
                      "A cospark here is fragile, and may be too safe; see 'help tolerance'.");
    describe_caveats(call, out);
    if (has(r, "improved"))
        describe_index_changes(r, out);
}

const Command DIFF_COMMAND = {
    .name = "diff",
    .group = "Analyse further",
    .summary = "What differs between two patterns",
    .details = "Rows and columns correspond by label. Entries are compared where both patterns "
               "have the row and the column.",
    .example = "diff plant hardened",
    .parameters = PARAMETERS(
        {"A", ARG_PATTERN, .help = "the pattern before", .required = true},
        {"B", ARG_PATTERN, .help = "the pattern after", .required = true},
        {"--index", ARG_FLAG, .help = "list the sensors that came, went or changed their index"},
        MODEL_PARAMETERS),
    .run = run_diff,
    .describe = describe_diff,
};
