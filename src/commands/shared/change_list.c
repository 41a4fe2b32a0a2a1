#include "commands/shared/change_list.h"

#include <ctype.h>
#include <string.h>

#include "analysis/comparison.h"
#include "analysis/network.h"
#include "core/text_buffer.h"
#include "grid/facts.h"

enum { MOST_NAMED = 5 };

typedef struct {
    const Pattern *before, *after;
    Comparison comparison;
    FILE *file; /* each phrase ends in a zero byte */
} Phraser;

static const char *line_noun(Axis axis) {
    return axis == ROWS ? "sensor" : "state";
}

static void write_label(const Phraser *w, const Pattern *p, Axis axis, int32_t line) {
    fputs(labels_get(p->labels[axis], line, &(LabelBuffer){0}), w->file);
}

static void write_remainder(const Phraser *w, int64_t count) {
    if (count > MOST_NAMED)
        fprintf(w->file, " and %lld more", (long long)count - MOST_NAMED);
}

static void write_labels(const Phraser *w, const Pattern *p, Axis axis, const Positions *lines) {
    for (int32_t i = 0; i < MIN(lines->count, MOST_NAMED); i++) {
        fputs(i > 0 ? ", " : "", w->file);
        write_label(w, p, axis, lines->at[i]);
    }
    write_remainder(w, lines->count);
}

/* A single line is named with those that cross it. */
static void phrase_lines(const Phraser *w, const char *verb, const Pattern *p, Axis axis,
                         const Positions *lines) {
    if (lines->count == 0)
        return;
    fprintf(w->file, "%s %s%s ", verb, line_noun(axis), plural(lines->count));
    write_labels(w, p, axis, lines);
    const Adjacency *entries = axis == ROWS ? &p->by_row : &p->by_column;
    Positions crossing = {entries->index + entries->start[lines->at[0]],
                          degree(entries, lines->at[0])};
    if (lines->count == 1 && crossing.count > 0) {
        fputs(axis == ROWS ? ", on " : ", under ", w->file);
        write_labels(w, p, !axis, &crossing);
    }
    putc('\0', w->file);
}

static void phrase_renamings(const Phraser *w, Axis axis) {
    const Positions *lines = &w->comparison.removed[axis];
    for (int32_t i = 0; i < MIN(lines->count, MOST_NAMED); i++) {
        fputs(i > 0 ? ", " : "renamed ", w->file);
        write_label(w, w->before, axis, lines->at[i]);
        fputs(" to ", w->file);
        write_label(w, w->after, axis, lines->at[i]);
    }
    write_remainder(w, lines->count);
    putc('\0', w->file);
}

static bool is_renaming(const Phraser *w, Axis axis) {
    const Positions *removed = &w->comparison.removed[axis], *added = &w->comparison.added[axis];
    bool fits = removed->count > 0 && removed->count == added->count;
    for (int32_t i = 0; fits && i < removed->count; i++)
        fits = removed->at[i] == added->at[i];
    return fits && !pattern_is_grid(w->after) && patterns_share_entries(w->before, w->after);
}

static void phrase_entries(const Phraser *w, Difference kind) {
    static const char *const verbs[] = {"set", "cleared", "changed"};
    const Comparison *c = &w->comparison;
    if (c->counts[kind] == 0)
        return;
    fprintf(w->file, "%s the entr%s", verbs[kind], c->counts[kind] == 1 ? "y" : "ies");
    for (int32_t i = 0, named = 0; i < c->kinds.count && named < MOST_NAMED; i++) {
        if (c->kinds.at[i] != (int32_t)kind)
            continue;
        fputs(named++ > 0 ? ", (" : " (", w->file);
        write_label(w, w->before, ROWS, c->rows.at[i]);
        fputs(", ", w->file);
        write_label(w, w->before, COLUMNS, c->columns.at[i]);
        putc(')', w->file);
    }
    write_remainder(w, c->counts[kind]);
    putc('\0', w->file);
}

static void phrase_fact(const Phraser *w, Fact fact) {
    const Positions *rows = &w->comparison.changed[fact];
    for (int32_t i = 0; i < MIN(rows->count, MOST_NAMED); i++) {
        LabelBuffer buffer;
        const char *label = labels_get(w->before->labels[ROWS], rows->at[i], &buffer);
        FactValue now =
            fact_table_value(&w->after->facts, labels_find(w->after->labels[ROWS], label), fact);
        const char *text = fact_format(fact, now, (char[NUMBER_SIZE]){0});
        fputs(i > 0 ? ", " : "made ", w->file);
        if (FACT_RULES[fact].type == FLAG_FACT)
            fprintf(w->file, "%s %s%s", label, now.number != 0 ? "" : "un", FACT_RULES[fact].name);
        else
            fprintf(w->file, "the %s of %s %s", FACT_RULES[fact].name, label,
                    *text ? text : "none");
    }
    write_remainder(w, rows->count);
    if (rows->count > 0)
        putc('\0', w->file);
}

static void phrase_switched_lines(const Phraser *w) {
    if (!pattern_is_grid(w->before) || !pattern_is_grid(w->after))
        return;
    int32_t lines = grid_counts(w->before).lines;
    if (lines != grid_counts(w->after).lines)
        return;
    for (int32_t i = 0; i < lines; i++) {
        LineFacts now = grid_line(w->after, i);
        if (now.in_service != grid_line(w->before, i).in_service)
            fprintf(w->file, "%s line %s%c", now.in_service ? "closed" : "opened", now.name.text,
                    0);
    }
}

static void phrase_all(const Phraser *w) {
    phrase_switched_lines(w);
    if (!dynamics_agree(w->before, w->after))
        fprintf(w->file, "%s the dynamics%c", w->after->dynamics ? "restored" : "dropped", '\0');
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        if (is_renaming(w, axis)) {
            phrase_renamings(w, axis);
            continue;
        }
        phrase_lines(w, "removed", w->before, axis, &w->comparison.removed[axis]);
        phrase_lines(w, "added", w->after, axis, &w->comparison.added[axis]);
    }
    for (Difference kind = 0; kind < DIFFERENCE_KINDS; kind++)
        phrase_entries(w, kind);
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        phrase_fact(w, fact);
}

static void phraser_free(Phraser *w) {
    comparison_free(&w->comparison);
}

Status list_changes(Call *call, const Pattern *before, const Pattern *after, Value *list) {
    AUTO(phraser_free) Phraser w = {before, after};
    AUTO(text_buffer_free) TextBuffer phrases = {0};
    TRY(patterns_compare(call->ctx, before, after, &w.comparison));
    TRY(text_buffer_open(call->ctx, &phrases));
    w.file = phrases.file;
    phrase_all(&w);
    TRY(text_buffer_close(call->ctx, &phrases));
    *list = growing_list(&call->result);
    for (const char *at = phrases.text; at < phrases.text + phrases.size; at += strlen(at) + 1)
        list_append(&call->result, *list, text_value(&call->result, at));
    return SPC_OK;
}

Status put_changes(Call *call, const Pattern *before, const Pattern *after) {
    Value list;
    TRY(list_changes(call, before, after, &list));
    put(call->record, "changes", list);
    return SPC_OK;
}

void put_step_changes(Call *call, const Pattern *before, const Pattern *after) {
    (void)put_changes(call, before, after);
}

void describe_changes(const Call *call, Printer *out) {
    const List *changes = get_list(call->record, "changes");
    describe_size(call, out);
    for (int64_t i = 0; i < changes->count; i++) {
        const char *phrase = list_get(changes, i, &(Item){0}).text;
        print_wrapped(out, 2, "%c%s.", toupper((unsigned char)*phrase), phrase + 1);
    }
    if (has(call->record, "changes") && changes->count == 0)
        print_line(out, "  No sensor, state or entry changed.");
}
