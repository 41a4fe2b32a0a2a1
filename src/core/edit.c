#include "core/edit.h"

#include <string.h>

Status changes_add(Context *ctx, Changes *changes, Change change) {
    if (!RESERVE(changes->at, changes->capacity, changes->count + 1))
        return OUT_OF_MEMORY(ctx);
    changes->at[changes->count++] = change;
    return SPC_OK;
}

void changes_free(Changes *changes) {
    free(changes->at);
    *changes = (Changes){0};
}

static int compare_changes(const void *a, const void *b) {
    const Change *left = a, *right = b;
    return left->column != right->column ? left->column - right->column : left->row - right->row;
}

static void copy_entry(Pattern *to, int32_t slot, int32_t row, const Pattern *from, int32_t entry) {
    to->by_column.index[slot] = row;
    if (to->value)
        to->value[slot] = from->value[entry];
    if (to->imaginary)
        to->imaginary[slot] = from->imaginary[entry];
}

static void write_change(Pattern *to, int32_t slot, const Change *change) {
    to->by_column.index[slot] = change->row;
    if (to->value)
        to->value[slot] = change->value;
    if (to->imaginary)
        to->imaginary[slot] = 0;
}

static void merge_changes(Pattern *to, const Pattern *from, const Changes *changes) {
    int32_t nnz = 0, k = 0;
    size_t next = 0;
    for (int32_t column = 0; column < to->n; column++) {
        int32_t end = from->by_column.start[MIN(column + 1, from->n)];
        for (; next < changes->count && changes->at[next].column == column; next++) {
            const Change *change = &changes->at[next];
            for (; k < end && from->by_column.index[k] <= change->row; k++)
                if (from->by_column.index[k] != change->row)
                    copy_entry(to, nnz++, from->by_column.index[k], from, k);
            if (change->present)
                write_change(to, nnz++, change);
        }
        for (; k < end; k++)
            copy_entry(to, nnz++, from->by_column.index[k], from, k);
        to->by_column.start[column + 1] = nnz;
    }
}

static Status copy_provenance(Context *ctx, Pattern *to, const Pattern *from, bool keeps_states) {
    to->rounding = from->rounding;
    to->is_flowsheet = from->is_flowsheet;
    return from->origin && from->origin->carry ? from->origin->carry(ctx, from, keeps_states, to)
                                               : SPC_OK;
}

/* New states cost 1. */
static Status copy_state_costs(Context *ctx, Pattern *to, const Pattern *from, const bool *keep) {
    if (!from->state_costs)
        return SPC_OK;
    int32_t kept = 0;
    double *costs = to->state_costs = mem_alloc((size_t)to->n, sizeof *costs);
    if (!costs)
        return OUT_OF_MEMORY(ctx);
    for (int32_t column = 0; column < from->n; column++)
        if (!keep || keep[column])
            costs[kept++] = from->state_costs[column];
    while (kept < to->n)
        costs[kept++] = 1;
    return SPC_OK;
}

Status edit_entries(Context *ctx, const Pattern *pattern, Changes *changes, Labels *const grown[2],
                    Pattern **out) {
    Labels *rows = grown && grown[ROWS] ? grown[ROWS] : pattern->labels[ROWS];
    Labels *columns = grown && grown[COLUMNS] ? grown[COLUMNS] : pattern->labels[COLUMNS];
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(pattern_new(ctx, labels_count(rows), labels_count(columns),
                    pattern->nnz + (int64_t)changes->count, pattern->field, &p));
    p->labels[ROWS] = labels_retain(rows);
    p->labels[COLUMNS] = labels_retain(columns);
    if (changes->count > 1)
        qsort(changes->at, changes->count, sizeof *changes->at, compare_changes);
    merge_changes(p, pattern, changes);
    TRY(fact_table_copy(ctx, &pattern->facts, NULL, &p->facts));
    TRY(copy_state_costs(ctx, p, pattern, NULL));
    TRY(copy_provenance(ctx, p, pattern, p->n == pattern->n));
    TRY(pattern_finish(ctx, p));
    *out = TAKE(p);
    return SPC_OK;
}

static Status select_labels(Context *ctx, const Pattern *pattern, Axis axis, const bool *keep,
                            Labels **out) {
    if (keep)
        return labels_select(ctx, pattern->labels[axis], keep, axis_prefix(axis), out);
    *out = labels_retain(pattern->labels[axis]);
    return SPC_OK;
}

Status edit_select(Context *ctx, const Pattern *pattern, const bool *keep_rows,
                   const bool *keep_columns, Pattern **out) {
    AUTO_FREE int32_t *new_row = mem_alloc((size_t)pattern->m, sizeof *new_row);
    if (!new_row)
        return OUT_OF_MEMORY(ctx);
    int32_t m = 0, n = 0, nnz = 0;
    for (int32_t row = 0; row < pattern->m; row++)
        new_row[row] = !keep_rows || keep_rows[row] ? m++ : NONE;
    for (int32_t column = 0; column < pattern->n; column++)
        n += !keep_columns || keep_columns[column];

    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(pattern_new(ctx, m, n, pattern->nnz, pattern->field, &p));
    const Adjacency *columns = &pattern->by_column;
    for (int32_t column = 0, kept = 0; column < pattern->n; column++) {
        if (keep_columns && !keep_columns[column])
            continue;
        for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++)
            if (new_row[columns->index[k]] != NONE)
                copy_entry(p, nnz++, new_row[columns->index[k]], pattern, k);
        p->by_column.start[++kept] = nnz;
    }
    TRY(select_labels(ctx, pattern, ROWS, keep_rows, &p->labels[ROWS]));
    TRY(select_labels(ctx, pattern, COLUMNS, keep_columns, &p->labels[COLUMNS]));
    TRY(fact_table_copy(ctx, &pattern->facts, keep_rows, &p->facts));
    TRY(copy_state_costs(ctx, p, pattern, keep_columns));
    TRY(copy_provenance(ctx, p, pattern, p->n == pattern->n));
    TRY(pattern_finish(ctx, p));
    *out = TAKE(p);
    return SPC_OK;
}

Status edit_remove(Context *ctx, const Pattern *pattern, Axis axis, const Positions *lines,
                   Pattern **out) {
    AUTO_FREE bool *keep = positions_to_marks(lines, pattern_count(pattern, axis), false);
    if (!keep)
        return OUT_OF_MEMORY(ctx);
    return edit_select(ctx, pattern, axis == ROWS ? keep : NULL, axis == ROWS ? NULL : keep, out);
}

Status edit_fact(Context *ctx, const Pattern *pattern, const Positions *rows, Fact fact,
                 FactValue value, Pattern **out) {
    AUTO(pattern_drop) Pattern *p = NULL;
    AUTO_FREE bool *changes = positions_to_marks(rows, pattern->m, true);
    if (!changes)
        return OUT_OF_MEMORY(ctx);
    TRY(edit_select(ctx, pattern, NULL, NULL, &p));
    fact_table_free(&p->facts);
    for (int32_t row = 0; row < p->m; row++) {
        SensorFacts facts = row_facts(pattern, row);
        if (changes[row])
            fact_put(&facts, fact, value);
        TRY(fact_table_set(ctx, &p->facts, row, facts));
    }
    *out = TAKE(p);
    return SPC_OK;
}

Status edit_label(Context *ctx, const Pattern *pattern, Axis axis, int32_t line, const char *label,
                  Pattern **out) {
    AUTO(labels_drop) Labels *labels = NULL;
    TRY(labels_new(ctx, axis_prefix(axis), 0, &labels));
    for (int32_t i = 0; i < pattern_count(pattern, axis); i++)
        TRY(labels_append(ctx, labels,
                          i == line ? label
                                    : labels_get(pattern->labels[axis], i, &(LabelBuffer){0})));
    Labels *renamed[2] = {NULL, NULL};
    renamed[axis] = labels;
    return edit_entries(ctx, pattern, &(Changes){0}, renamed, out);
}

static Status check_transposable(Context *ctx, const Pattern *pattern) {
    if (pattern_has(pattern, FACT_PROTECTED))
        return FAIL(ctx, "protected rows cannot become columns; unprotect them first");
    if (pattern_has(pattern, FACT_DEVICE))
        return FAIL(ctx, "rows in devices cannot become columns; ungroup them first");
    for (Fact fact = 0; fact < FACT_COUNT; fact++)
        if (pattern_has(pattern, fact) || (fact == FACT_COST && pattern->state_costs))
            context_warn(ctx, "transposing loses %s", FACT_RULES[fact].loss);
    return SPC_OK;
}

Status edit_transpose(Context *ctx, const Pattern *pattern, Pattern **out) {
    TRY(check_transposable(ctx, pattern));
    AUTO(pattern_drop) Pattern *p = NULL;
    TRY(pattern_new(ctx, pattern->n, pattern->m, pattern->nnz, pattern->field, &p));
    /* start[row + 1] is the write position of a row, and so ends as its end. */
    int32_t *next = p->by_column.start + 1;
    memcpy(next, pattern->by_row.start, (size_t)pattern->m * sizeof *next);
    const Adjacency *columns = &pattern->by_column;
    for (int32_t column = 0; column < pattern->n; column++)
        for (int32_t k = columns->start[column]; k < columns->start[column + 1]; k++)
            copy_entry(p, next[columns->index[k]]++, column, pattern, k);
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        TRY(labels_select(ctx, pattern->labels[!axis], NULL, axis_prefix(axis), &p->labels[axis]));
    TRY(copy_provenance(ctx, p, pattern, false));
    TRY(pattern_finish(ctx, p));
    *out = TAKE(p);
    return SPC_OK;
}
