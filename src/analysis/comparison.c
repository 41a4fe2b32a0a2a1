#include "analysis/comparison.h"
#include "dynamic/system.h"

#include <stdlib.h>
#include <string.h>

/* One pattern as seen from the other. */
typedef struct {
    const Pattern *from, *to;
    int32_t *place[2]; /* by Axis: where each line of `from` is in `to`, or NONE */
} Mapping;

static void mapping_free(Mapping *mapping) {
    free(mapping->place[ROWS]);
    free(mapping->place[COLUMNS]);
}

void comparison_free(Comparison *c) {
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        positions_free(&c->removed[axis]);
        positions_free(&c->added[axis]);
    }
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        positions_free(&c->changed[fact]);
    positions_free(&c->kinds);
    positions_free(&c->rows);
    positions_free(&c->columns);
}

/* An edit leaves most labels in order, so the next place is tried before any look-up. */
static int32_t find_label(const Labels *labels, const char *label, int32_t likely) {
    bool is_there = likely < labels_count(labels) &&
                    strcmp(label, labels_get(labels, likely, &(LabelBuffer){0})) == 0;
    return is_there ? likely : labels_find(labels, label);
}

static Status map_lines(Context *ctx, Mapping *m, Axis axis, Positions *missing) {
    const Labels *from = m->from->labels[axis], *to = m->to->labels[axis];
    int32_t *place = m->place[axis] = mem_alloc((size_t)labels_count(from), sizeof *place);
    if (!place)
        return OUT_OF_MEMORY(ctx);
    for (int32_t line = 0, likely = 0; line < labels_count(from); line++) {
        LabelBuffer buffer;
        place[line] = from == to ? line : find_label(to, labels_get(from, line, &buffer), likely);
        if (place[line] == NONE)
            TRY(positions_add(ctx, missing, line));
        else
            likely = place[line] + 1;
    }
    return SPC_OK;
}

static bool values_differ(const Pattern *a, int32_t i, const Pattern *b, int32_t j) {
    return a->value && b->value &&
           (a->value[i] != b->value[j] ||
            (a->imaginary ? a->imaginary[i] : 0) != (b->imaginary ? b->imaginary[j] : 0));
}

static Status note_entry(Context *ctx, Comparison *c, Difference kind, int32_t row,
                         int32_t column) {
    c->counts[kind]++;
    TRY(positions_add(ctx, &c->kinds, (int32_t)kind));
    TRY(positions_add(ctx, &c->rows, row));
    return positions_add(ctx, &c->columns, column);
}

/* Notes the entries of `from` that `to` lacks as `missing`, and on the way back those that differ.
 */
static Status compare_entries(Context *ctx, const Mapping *m, Difference missing, Comparison *c) {
    const Adjacency *lines = &m->from->by_column;
    for (int32_t column = 0; column < m->from->n; column++) {
        TRY(context_poll(ctx));
        int32_t other = m->place[COLUMNS][column];
        for (int32_t k = lines->start[column]; other != NONE && k < lines->start[column + 1]; k++) {
            int32_t row = m->place[ROWS][lines->index[k]];
            if (row == NONE)
                continue;
            int32_t found = pattern_find(m->to, row, other);
            if (missing == ADDED && found == NONE)
                TRY(note_entry(ctx, c, ADDED, row, other));
            else if (missing == REMOVED &&
                     (found == NONE || values_differ(m->from, k, m->to, found)))
                TRY(note_entry(ctx, c, found == NONE ? REMOVED : CHANGED, lines->index[k], column));
        }
    }
    return SPC_OK;
}

static Status compare_fact(Context *ctx, const Mapping *m, Fact fact, Positions *changed) {
    if (!pattern_has(m->from, fact) && !pattern_has(m->to, fact))
        return SPC_OK;
    for (int32_t row = 0; row < m->from->m; row++) {
        int32_t other = m->place[ROWS][row];
        if (other != NONE && !fact_values_agree(fact_table_value(&m->from->facts, row, fact),
                                                fact_table_value(&m->to->facts, other, fact)))
            TRY(positions_add(ctx, changed, row));
    }
    return SPC_OK;
}

Status patterns_compare(Context *ctx, const Pattern *before, const Pattern *after, Comparison *c) {
    AUTO(mapping_free) Mapping forth = {before, after};
    AUTO(mapping_free) Mapping back = {after, before};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        TRY(map_lines(ctx, &forth, axis, &c->removed[axis]));
        TRY(map_lines(ctx, &back, axis, &c->added[axis]));
    }
    TRY(compare_entries(ctx, &back, ADDED, c));
    TRY(compare_entries(ctx, &forth, REMOVED, c));
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        TRY(compare_fact(ctx, &forth, fact, &c->changed[fact]));
    return SPC_OK;
}

bool comparison_is_empty(const Comparison *c, const Pattern *before, const Pattern *after) {
    int64_t count = c->kinds.count;
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        count += (int64_t)c->removed[axis].count + c->added[axis].count;
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        count += c->changed[fact].count;
    return count == 0 && !before->value == !after->value && dynamics_agree(before, after);
}

bool patterns_share_entries(const Pattern *a, const Pattern *b) {
    if (a->m != b->m || a->n != b->n || a->nnz != b->nnz)
        return false;
    for (int32_t k = 0; k < a->nnz; k++)
        if (a->by_column.index[k] != b->by_column.index[k] || values_differ(a, k, b, k))
            return false;
    return memcmp(a->by_column.start, b->by_column.start, (size_t)a->n * sizeof(int32_t)) == 0;
}

bool dynamics_agree(const Pattern *a, const Pattern *b) {
    if (!a->dynamics || !b->dynamics)
        return a->dynamics == b->dynamics;
    return a->dynamics->time == b->dynamics->time &&
           patterns_share_entries(a->dynamics->a, b->dynamics->a);
}
