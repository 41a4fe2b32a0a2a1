#include "edit/selection.h"

#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "grid/lookalikes.h"

static const char DIGITS[] = "0123456789", PREFIX[] = "label:";
enum { PREFIX_LENGTH = sizeof PREFIX - 1, MOST_LABELS_TO_COMPARE = 20000 };

static bool is_number(const char *text) {
    return *text && text[strspn(text, DIGITS)] == '\0';
}

static bool is_range(const char *text) {
    size_t first = strspn(text, DIGITS);
    return first > 0 && text[first] == '-' && is_number(text + first + 1);
}

static const char *without_prefix(const char *text) {
    return strncmp(text, PREFIX, PREFIX_LENGTH) == 0 ? text + PREFIX_LENGTH : text;
}

bool label_needs_prefix(const char *label) {
    return is_number(label) || is_range(label) || without_prefix(label) != label;
}

static Status unknown_label(Context *ctx, const Labels *labels, Axis axis, const char *label) {
    Suggestion suggestion = {.typed = label};
    LabelBuffer buffer;
    int32_t nearest = NONE, count = labels_are_plain(labels) ? 0 : labels_count(labels);
    for (int32_t i = 0; i < MIN(count, MOST_LABELS_TO_COMPARE); i++) {
        Suggestion before = suggestion;
        suggestion_offer(&suggestion, labels_get(labels, i, &buffer));
        if (suggestion.best && (!before.best || suggestion.distance < before.distance))
            nearest = i;
    }
    if (nearest == NONE)
        return FAIL(ctx, "no %s is labelled '%s'", axis_noun(axis), label);
    return FAIL(ctx, "no %s is labelled '%s'; did you mean '%s'?", axis_noun(axis), label,
                labels_get(labels, nearest, &buffer));
}

/* `text` is the whole item, of which `number` is the start. */
static Status check_position(Context *ctx, const Pattern *p, Axis axis, const char *text,
                             const char *number, int32_t *position) {
    long long value = strtoll(number, NULL, 10);
    int32_t count = pattern_count(p, axis), labelled = labels_find(p->labels[axis], text);
    const char *noun = axis_noun(axis);
    if (value < 1 || value > count) {
        context_set_error(ctx, "there is no %s %.*s among %d", noun, (int)strspn(number, DIGITS),
                          number, count);
        if (labelled != NONE)
            context_set_error(ctx, "%s; for the label, write label:%s", ctx->error, text);
        return SPC_ERROR;
    }
    *position = (int32_t)value - 1;
    if (number == text)
        grid_warn_of_position(ctx, p, axis, text, *position);
    if (number == text && labelled != NONE && (labelled != *position || !is_number(text)))
        context_warn(ctx,
                     "%s is taken as a position; for %s %d, which has that label, write label:%s",
                     text, noun, labelled + 1, text);
    return SPC_OK;
}

int32_t select_label(const Pattern *p, Axis axis, const char *label) {
    int32_t position = labels_find(p->labels[axis], label);
    int32_t tag = position == NONE && axis == ROWS ? naming_find(pattern_tags(p), label) : NONE;
    return tag == NONE ? position : pattern_tags(p)->first_row.at[tag];
}

bool select_names_device(const Pattern *p, const char *name) {
    return naming_find(pattern_devices(p), name) != NONE || grid_named_bus(p, name) != NONE;
}

/* In a list, a device's name stands for all its sensors, unless it is a label too. So does bus:4,
 * as `--by bus` names it. */
static Status select_device(Context *ctx, const Pattern *p, const char *name, Positions *rows,
                            bool *is_device) {
    int32_t device =
        select_label(p, ROWS, name) == NONE ? naming_find(pattern_devices(p), name) : NONE;
    *is_device = device != NONE;
    for (int32_t row = 0; *is_device && row < p->m; row++)
        if (naming_place(pattern_devices(p), row) == device)
            TRY(positions_add(ctx, rows, row));
    if (*is_device || select_label(p, ROWS, name) != NONE || grid_named_bus(p, name) == NONE)
        return SPC_OK;
    *is_device = true;
    return grid_meters_at_bus(ctx, p, grid_named_bus(p, name), rows);
}

static bool line_matches(const Pattern *p, Axis axis, int32_t line, const char *wildcard) {
    LabelBuffer buffer;
    const char *tag = axis == ROWS ? naming_get(pattern_tags(p), line) : NULL;
    return wildcard_matches(wildcard, labels_get(p->labels[axis], line, &buffer)) ||
           (tag && wildcard_matches(wildcard, tag));
}

/* Devices count only where no label or tag matches, as with a plain name. */
static Status select_matching(Context *ctx, const Pattern *p, Axis axis, const char *wildcard,
                              Positions *positions) {
    int32_t before = positions->count;
    for (int32_t line = 0; line < pattern_count(p, axis); line++)
        if (line_matches(p, axis, line, wildcard))
            TRY(positions_add(ctx, positions, line));
    bool tries_devices = axis == ROWS && positions->count == before;
    for (int32_t row = 0; tries_devices && row < p->m; row++)
        if (naming_get(pattern_devices(p), row) &&
            wildcard_matches(wildcard, naming_get(pattern_devices(p), row)))
            TRY(positions_add(ctx, positions, row));
    return positions->count > before ? SPC_OK
                                     : FAIL(ctx, "no %s matches '%s'", axis_noun(axis), wildcard);
}

Status select_one(Context *ctx, const Pattern *p, Axis axis, const char *text, int32_t *position) {
    if (is_number(text))
        return check_position(ctx, p, axis, text, text, position);
    *position = select_label(p, axis, without_prefix(text));
    if (*position != NONE)
        return SPC_OK;
    if (*text == '\0')
        return FAIL(ctx, "a %s is missing; write a list without spaces", axis_noun(axis));
    if (is_wildcard(text))
        return FAIL(ctx, "no %s is labelled '%s', and a wildcard cannot stand for a single one",
                    axis_noun(axis), text);
    TRY(grid_explain_absence(ctx, p, axis, text));
    return unknown_label(ctx, p->labels[axis], axis, without_prefix(text));
}

/* A range of default labels such as r3-r7, as `explain` prints it, unless that is a label itself.
 */
static bool find_label_range(const Pattern *p, Axis axis, const char *text, int32_t ends[2]) {
    char first[sizeof(LabelBuffer)];
    size_t length = strcspn(text, "-");
    if (!text[length] || length >= sizeof first || select_label(p, axis, text) != NONE)
        return false;
    snprintf(first, sizeof first, "%.*s", (int)length, text);
    const char *names[2] = {first, text + length + 1};
    for (int end = 0; end < 2; end++) {
        ends[end] = labels_find(p->labels[axis], names[end]);
        if (ends[end] == NONE || *names[end] != axis_prefix(axis) || !is_number(names[end] + 1))
            return false;
    }
    return true;
}

static Status select_range(Context *ctx, const char *text, const int32_t ends[2],
                           Positions *positions) {
    if (ends[0] > ends[1])
        return FAIL(ctx, "the range %s runs backwards", text);
    for (int32_t position = ends[0]; position <= ends[1]; position++)
        TRY(positions_add(ctx, positions, position));
    return SPC_OK;
}

Status select_item(Context *ctx, const Pattern *p, Axis axis, const char *text,
                   Positions *positions) {
    int32_t ends[2];
    bool is_device = false;
    if (axis == ROWS && !is_number(text) && !is_range(text))
        TRY(select_device(ctx, p, without_prefix(text), positions, &is_device));
    if (is_device)
        return SPC_OK;
    if (is_wildcard(text) && select_label(p, axis, without_prefix(text)) == NONE)
        return select_matching(ctx, p, axis, without_prefix(text), positions);
    if (find_label_range(p, axis, text, ends))
        return select_range(ctx, text, ends, positions);
    if (!is_range(text)) {
        TRY(select_one(ctx, p, axis, text, &ends[0]));
        return positions_add(ctx, positions, ends[0]);
    }
    TRY(check_position(ctx, p, axis, text, text, &ends[0]));
    TRY(check_position(ctx, p, axis, text, strchr(text, '-') + 1, &ends[1]));
    return select_range(ctx, text, ends, positions);
}

char *next_list_item(char **list, const Labels *labels) {
    char *item = *list;
    if (!item)
        return NULL;
    size_t length = strcspn(item, ",");
    /* Digits first always mean a position, unless label: says otherwise. */
    bool may_be_label = strspn(item, "0123456789-") < length;
    for (size_t end = length; may_be_label && item[end] && end <= LABEL_LIMIT + PREFIX_LENGTH;) {
        end += 1 + strcspn(item + end + 1, ",");
        char after = item[end];
        item[end] = '\0';
        if (labels_find(labels, without_prefix(item)) != NONE)
            length = end;
        item[end] = after;
    }
    *list = item[length] ? item + length + 1 : NULL;
    item[length] = '\0';
    return item;
}

Status select_list(Context *ctx, const Pattern *p, Axis axis, const char *text,
                   Positions *positions) {
    AUTO_FREE char *copy = mem_text(text);
    if (!copy)
        return OUT_OF_MEMORY(ctx);
    char *rest = *copy ? copy : NULL;
    for (const char *item; (item = next_list_item(&rest, p->labels[axis]));) {
        if (*item == '\0')
            return FAIL(ctx, "the list '%s' has an empty item; write it without spaces", text);
        TRY(select_item(ctx, p, axis, item, positions));
    }
    positions_sort(positions);
    return SPC_OK;
}
