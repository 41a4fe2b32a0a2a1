#include "edit/on_matrix.h"

#include <string.h>

#include "core/edit.h"
#include "core/generate.h"
#include "core/number.h"
#include "core/typed_value.h"
#include "dynamic/system.h"
#include "edit/selection.h"

/* Turns a value, or its absence, into a change, and says so when it does not suit the pattern. */
static Status read_value(const Edit *edit, const char *text, Change *change) {
    change->value = 1;
    if (text && !parse_real(text, &change->value))
        return FAIL(edit->ctx, "'%s' is not a finite number", text);
    change->present = change->value != 0;
    if (text && change->present && !edit->pattern->value)
        context_note(edit->ctx, "the pattern has no values, so only the positions are kept");
    if (!text && edit->pattern->value)
        context_note(edit->ctx, "an entry given without a value has the value 1");
    return SPC_OK;
}

/* Adds the entries of one item, such as 2, 4-6 or level=0.5, to a new line of `axis`. */
static Status add_item(const Edit *edit, Axis axis, char *item, bool *seen, Changes *changes) {
    const Pattern *p = edit->pattern;
    char *equals = labels_find(p->labels[!axis], item) == NONE ? strrchr(item, '=') : NULL;
    if (equals)
        *equals = '\0';
    AUTO(positions_free) Positions crossed = {0};
    Change change = {.row = p->m, .column = p->n};
    TRY(select_item(edit->ctx, p, !axis, item, &crossed));
    TRY(read_value(edit, equals ? equals + 1 : NULL, &change));
    for (int32_t i = 0; i < crossed.count; i++) {
        if (seen[crossed.at[i]])
            return FAIL(edit->ctx, "%s %d is listed twice", axis_noun(!axis), crossed.at[i] + 1);
        seen[crossed.at[i]] = true;
        *(axis == ROWS ? &change.column : &change.row) = crossed.at[i];
        TRY(changes_add(edit->ctx, changes, change));
    }
    return SPC_OK;
}

static Status add_line(const Edit *edit, Axis axis, Pattern **out) {
    const Pattern *p = edit->pattern;
    AUTO(changes_free) Changes changes = {0};
    AUTO_FREE char *list = mem_text(edit->operands[0]);
    AUTO_FREE bool *seen = mem_zeroed((size_t)pattern_count(p, !axis), sizeof *seen);
    if (!list || !seen)
        return OUT_OF_MEMORY(edit->ctx);
    char *rest = *list ? list : NULL;
    for (char *item; (item = next_list_item(&rest, p->labels[!axis]));)
        TRY(add_item(edit, axis, item, seen, &changes));

    AUTO(labels_drop) Labels *labels = NULL;
    TRY(labels_select(edit->ctx, p->labels[axis], NULL, axis_prefix(axis), &labels));
    TRY(labels_append(edit->ctx, labels, edit->option));
    Labels *grown[2] = {NULL, NULL};
    grown[axis] = labels;
    return edit_entries(edit->ctx, p, &changes, grown, out);
}

Status matrix_add_row(const Edit *edit, Pattern **out) {
    return add_line(edit, ROWS, out);
}

Status matrix_add_column(const Edit *edit, Pattern **out) {
    return add_line(edit, COLUMNS, out);
}

static Status remove_lines(const Edit *edit, Axis axis, Pattern **out) {
    AUTO(positions_free) Positions lines = {0};
    TRY(select_list(edit->ctx, edit->pattern, axis, edit->operands[0], &lines));
    return edit_remove(edit->ctx, edit->pattern, axis, &lines, out);
}

Status matrix_remove_rows(const Edit *edit, Pattern **out) {
    return remove_lines(edit, ROWS, out);
}

Status matrix_remove_columns(const Edit *edit, Pattern **out) {
    return remove_lines(edit, COLUMNS, out);
}

static Status change_entry(const Edit *edit, bool present, Pattern **out) {
    const Pattern *p = edit->pattern;
    Change change = {0};
    TRY(select_one(edit->ctx, p, ROWS, edit->operands[0], &change.row));
    TRY(select_one(edit->ctx, p, COLUMNS, edit->operands[1], &change.column));
    /* Setting an entry that is there, with no value, must not overwrite the one it has. */
    bool stays =
        present && !edit->operands[2] && pattern_find(p, change.row, change.column) != NONE;
    if (present && !stays)
        TRY(read_value(edit, edit->operands[2], &change));
    return edit_entries(edit->ctx, p, &(Changes){&change, !stays, 1}, NULL, out);
}

Status matrix_set(const Edit *edit, Pattern **out) {
    return change_entry(edit, true, out);
}

Status matrix_clear(const Edit *edit, Pattern **out) {
    return change_entry(edit, false, out);
}

Status matrix_flip(const Edit *edit, Pattern **out) {
    int64_t count, seed = rng_fresh_seed();
    TRY(integer_in_range(edit->ctx, "COUNT", edit->operands[0], 0, 1e18, &count));
    if (edit->option)
        TRY(integer_in_range(edit->ctx, "--seed", edit->option, 0, LARGEST_SEED, &seed));
    else if (*edit->seed != NONE)
        context_note(edit->ctx, "a later flip uses the seed %lld", (long long)seed);
    if (*edit->seed == NONE)
        *edit->seed = seed;
    return generate_flips(edit->ctx, edit->pattern, count, &(Rng){(uint64_t)seed}, out);
}

Status matrix_transpose(const Edit *edit, Pattern **out) {
    return edit_transpose(edit->ctx, edit->pattern, out);
}

static Status rename_line(const Edit *edit, Axis axis, Pattern **out) {
    int32_t line;
    TRY(select_one(edit->ctx, edit->pattern, axis, edit->operands[0], &line));
    return edit_label(edit->ctx, edit->pattern, axis, line, edit->operands[1], out);
}

Status matrix_rename_row(const Edit *edit, Pattern **out) {
    return rename_line(edit, ROWS, out);
}

Status matrix_rename_column(const Edit *edit, Pattern **out) {
    return rename_line(edit, COLUMNS, out);
}

Status matrix_drop_dynamics(const Edit *edit, Pattern **out) {
    return dynamics_remove(edit->ctx, edit->pattern, out);
}
