/* Compares two patterns. Rows and columns correspond by label. */
#include <inttypes.h>
#include <string.h>

#include "analysis/attack.h"
#include "commands/shared/answer_fields.h"
#include "commands/shared/answer_text.h"
#include "commands/shared/builtin.h"
#include "commands/shared/model_options.h"
#include "generic/matching/matching.h"
#include "result/lists.h"
#include "result/plain.h"

typedef enum { ADDED, REMOVED, CHANGED } Difference;
static const char *const DIFFERENCE_NAMES[] = {"added", "removed", "changed"};

typedef struct {
    Call *call;
    const Pattern *from, *to;
    int32_t *place[2];              /* by Axis: where each line of `from` is in `to`, or NONE */
    Positions kinds, rows, columns; /* the entries that differ, by their place in A */
    int64_t counts[3];
} Comparison;

static void comparison_free(Comparison *c) {
    free(c->place[ROWS]);
    free(c->place[COLUMNS]);
    positions_free(&c->kinds);
    positions_free(&c->rows);
    positions_free(&c->columns);
}

/* Maps one axis of `from` into `to`, and puts the labels of the lines that have no place. */
static Status map_lines(Comparison *c, Axis axis, const char *key) {
    int32_t count = pattern_count(c->from, axis);
    AUTO(positions_free) Positions missing = {0};
    free(c->place[axis]);
    c->place[axis] = mem_alloc((size_t)count, sizeof(int32_t));
    if (!c->place[axis])
        return OUT_OF_MEMORY(c->call->ctx);
    for (int32_t i = 0; i < count; i++) {
        LabelBuffer buffer;
        c->place[axis][i] =
            labels_find(c->to->labels[axis], labels_get(c->from->labels[axis], i, &buffer));
        if (c->place[axis][i] == NONE)
            TRY(positions_add(c->call->ctx, &missing, i));
    }
    Result *result = &c->call->result;
    put(c->call->record, key,
        label_list(result, c->from->labels[axis],
                   position_list(result, missing.at, missing.count)));
    return SPC_OK;
}

static bool values_differ(const Pattern *a, int32_t i, const Pattern *b, int32_t j) {
    return a->value && b->value &&
           (a->value[i] != b->value[j] ||
            (a->imaginary ? a->imaginary[i] : 0) != (b->imaginary ? b->imaginary[j] : 0));
}

/* Among the lines that both have, notes the entries of `from` that `to` lacks as `missing`. */
static Status compare_entries(Comparison *c, Difference missing) {
    Context *ctx = c->call->ctx;
    const Adjacency *lines = &c->from->by_column;
    for (int32_t column = 0; column < c->from->n; column++) {
        TRY(context_poll(ctx));
        for (int32_t k = lines->start[column]; k < lines->start[column + 1]; k++) {
            int32_t row = c->place[ROWS][lines->index[k]], other = c->place[COLUMNS][column];
            if (row == NONE || other == NONE)
                continue;
            int32_t found = pattern_find(c->to, row, other);
            if (found != NONE && (missing == ADDED || !values_differ(c->from, k, c->to, found)))
                continue;
            Difference kind = found == NONE ? missing : CHANGED;
            c->counts[kind]++;
            TRY(positions_add(ctx, &c->kinds, (int32_t)kind));
            TRY(positions_add(ctx, &c->rows, missing == ADDED ? row : lines->index[k]));
            TRY(positions_add(ctx, &c->columns, missing == ADDED ? other : column));
        }
    }
    return SPC_OK;
}

/* Puts the labels of the rows that `from` protects and `to` has without protection. */
static Status compare_protection(Comparison *c, const char *key) {
    AUTO(positions_free) Positions rows = {0};
    for (int32_t row = 0; c->from->is_protected && row < c->from->m; row++)
        if (c->from->is_protected[row] && c->place[ROWS][row] != NONE &&
            !pattern_protects(c->to, c->place[ROWS][row]))
            TRY(positions_add(c->call->ctx, &rows, row));
    Result *result = &c->call->result;
    put(c->call->record, key,
        label_list(result, c->from->labels[ROWS], position_list(result, rows.at, rows.count)));
    return SPC_OK;
}

static Status compare_devices(Comparison *c) {
    AUTO(positions_free) Positions rows = {0};
    for (int32_t row = 0; row < c->from->m; row++) {
        if (c->place[ROWS][row] == NONE)
            continue;
        const char *before = naming_get(&c->from->devices, row),
                   *after = naming_get(&c->to->devices, c->place[ROWS][row]);
        if (strcmp(before ? before : "", after ? after : "") != 0)
            TRY(positions_add(c->call->ctx, &rows, row));
    }
    Result *result = &c->call->result;
    put(c->call->record, "regrouped",
        label_list(result, c->from->labels[ROWS], position_list(result, rows.at, rows.count)));
    return SPC_OK;
}

static Status compare_one_way(Comparison *c, Difference missing) {
    bool added = missing == ADDED;
    c->from = c->call->patterns[added];
    c->to = c->call->patterns[!added];
    TRY(map_lines(c, ROWS, added ? "rows_added" : "rows_removed"));
    TRY(map_lines(c, COLUMNS, added ? "columns_added" : "columns_removed"));
    TRY(compare_protection(c, added ? "protected" : "unprotected"));
    return compare_entries(c, missing);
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

static Status put_resilience(Call *call, Record *table, int which, Counting *by) {
    const Pattern *p = call->patterns[which];
    Question question;
    AUTO(matching_free) Matching matching = {0};
    AUTO(attack_free) Attack attack = {0};
    TRY(question_for(call, p, 0.5, &question));
    TRY(matching_find(call->ctx, p, &matching));
    TRY(analyse_attack(call->ctx, p, &question, (Target){ANY_ATTACK}, &attack));
    TABLE_ROW(table, STATIC_TEXT(call->names[which]), INTEGER_VALUE(p->m), INTEGER_VALUE(p->n),
              INTEGER_VALUE(p->nnz), INTEGER_VALUE(matching.size), proved_value(attack.size),
              STATIC_TEXT(model_name(question.model)),
              STATIC_TEXT(certainty_name(bounds_certainty(attack.size))),
              size_value(attack.size.lower), size_value(attack.size.upper));
    put_qualifications(call, p, &question);
    put_fragility(call, attack.fragile_at);
    *by = question.by;
    return SPC_OK;
}

static const struct {
    const char *key, *heading;
} LABEL_LISTS[] = {
    {"rows_added", "Sensors added"},           {"rows_removed", "Sensors removed"},
    {"columns_added", "States added"},         {"columns_removed", "States removed"},
    {"protected", "Sensors protected"},        {"unprotected", "Sensors unprotected"},
    {"regrouped", "Sensors in another device"}};

static Status run_diff(Call *call) {
    Record *table = put_table(call->record, "table",
                              (const char *[]){"name", "m", "n", "nnz", "sprank", "cospark",
                                               "model", "status", "lower", "upper", NULL});
    Question question = {0};
    TRY(put_resilience(call, table, 0, &question.by));
    TRY(put_resilience(call, table, 1, &question.by));
    AUTO(comparison_free) Comparison c = {.call = call};
    TRY(compare_one_way(&c, ADDED));
    TRY(compare_one_way(&c, REMOVED));
    put_entries(call, &c);
    TRY(compare_devices(&c));
    bool same = c.kinds.count == 0 && !call->patterns[0]->value == !call->patterns[1]->value;
    for (size_t i = 0; i < COUNT_OF(LABEL_LISTS); i++)
        same &= get_list(call->record, LABEL_LISTS[i].key)->count == 0;
    put(call->record, "same", FLAG_VALUE(same));
    put_counting(call, &question);
    return SPC_OK;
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

static void describe_diff(const Call *call, Printer *out) {
    const Record *r = call->record, *table = get_table(r, "table");
    Item item;
    bool open = false;
    for (int which = 0; which < 2; which++)
        open |= strcmp(list_get(get_list(table, "status"), which, &item).text, "bounded") == 0;
    print_table(out, table,
                open ? NULL
                     : (const char *[]){"name", "m", "n", "nnz", "sprank", "cospark", "model",
                                        "status", NULL});
    for (size_t i = 0; i < COUNT_OF(LABEL_LISTS); i++)
        if (get_list(r, LABEL_LISTS[i].key)->count > 0)
            describe_labels(r, out, LABEL_LISTS[i].heading, LABEL_LISTS[i].key);
    if (strcmp(get_text(r, "by"), "sensor") != 0)
        print_line(out, "  The cospark counts %s.", counted_noun(r, 2));
    describe_entries(get_table(r, "entries"), out);
    if (!call->patterns[0]->value != !call->patterns[1]->value)
        print_line(out, "  Only %s has values.", call->names[!call->patterns[0]->value]);
    if (get(r, "same").flag)
        print_line(out, "  No differences.");
    if (has(r, "fragile"))
        print_wrapped(out, 2,
                      "A cospark here is fragile, and may be too safe; see 'help tolerance'.");
    describe_caveats(call, out);
}

const Command DIFF_COMMAND = {
    .name = "diff",
    .group = "Analyse further",
    .summary = "What differs between two patterns",
    .details = "Rows and columns correspond by label. Entries are compared where both patterns "
               "have the row and the column.",
    .example = "diff plant hardened",
    .parameters = PARAMETERS({"A", ARG_PATTERN, .help = "the pattern before", .required = true},
                             {"B", ARG_PATTERN, .help = "the pattern after", .required = true},
                             MODEL_PARAMETERS),
    .run = run_diff,
    .describe = describe_diff,
};
