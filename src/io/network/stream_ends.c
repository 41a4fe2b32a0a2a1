#include "io/network/stream_ends.h"

#include <stdio.h>
#include <string.h>

#include "core/number.h"
#include "core/text.h"
#include "io/table/column_survey.h"
#include "io/table/csv_cell.h"

enum { LONGEST_TRIMMED = TRIMMED_SIZE - 8 };

const char *stream_cell_name(const char *cell, char buffer[TRIMMED_SIZE]) {
    if (strlen(cell) > LONGEST_TRIMMED)
        return cell;
    trim_cell(cell, buffer);
    bool is_nothing =
        strchr("-\xE2Nn", *buffer) &&
        (choice_index("-|--|\xE2\x80\x93|\xE2\x80\x94|n/a|nan|none|null", buffer) >= 0 ||
         strcmp(buffer, "NA") == 0);
    if (csv_without_guard(buffer) != buffer)
        memmove(buffer, buffer + 1, strlen(buffer));
    return is_nothing || cell_is_error(buffer) ? "" : buffer;
}

/* pandas writes 2.0 in a column that has gaps, and 2 in one that has none. */
static const char *unit_name(const char *cell, char buffer[TRIMMED_SIZE]) {
    const char *name = stream_cell_name(cell, buffer);
    size_t digits = strspn(name, "0123456789");
    if (name == buffer && digits > 0 &&
        (strcmp(name + digits, ".0") == 0 || strcmp(name + digits, ",0") == 0))
        buffer[digits] = '\0';
    return name;
}

bool stream_ends_are_possible(const Cells *cells, size_t first_row, const size_t columns[2]) {
    bool only_bits = true;
    for (size_t row = first_row; row < cells->row_count; row++) {
        char buffers[2][TRIMMED_SIZE];
        const char *names[2];
        for (int end = 0; end < 2; end++) {
            names[end] = unit_name(cell_at(cells, row, columns[end]), buffers[end]);
            int64_t number = 0;
            if (*names[end] == '\0' || cell_index(names[end], &number))
                only_bits &= number <= 1;
            else if (cell_kind(names[end]) == TEXT_CELL)
                only_bits &= cell_answer(names[end]) != UNCLEAR_ANSWER;
            else
                return false;
        }
        if (*names[0] && strcmp(names[0], names[1]) == 0)
            return false;
    }
    return !only_bits;
}

static Status find_unit(Context *ctx, const char *cell, Labels *units, int32_t *unit) {
    char buffer[TRIMMED_SIZE];
    const char *name = unit_name(cell, buffer);
    *unit = *name ? labels_find(units, name) : OUTSIDE;
    if (*name == '\0' || *unit != NONE)
        return SPC_OK;
    *unit = labels_count(units);
    return labels_append(ctx, units, name);
}

Status stream_ends_read(Context *ctx, const Cells *cells, size_t first_row, const size_t columns[2],
                        StreamEnds *s) {
    s->count = cells->row_count - first_row;
    TRY(cells_blame(ctx, pattern_check_size(ctx, 3 * (int64_t)s->count, (int64_t)s->count, 0),
                    cells, 0));
    TRY(labels_new(ctx, 'u', 0, &s->units));
    s->ends = mem_alloc(s->count, sizeof *s->ends);
    s->roles = mem_zeroed(2 * s->count, sizeof *s->roles);
    if (!s->ends || !s->roles)
        return OUT_OF_MEMORY(ctx);
    for (size_t k = 0; k < s->count; k++) {
        int32_t *ends = s->ends[k];
        for (int end = 0; end < 2; end++)
            TRY(cells_blame(
                ctx,
                find_unit(ctx, cell_at(cells, first_row + k, columns[end]), s->units, &ends[end]),
                cells, first_row + k));
        for (int end = 0; end < 2; end++)
            if (ends[end] != OUTSIDE && ends[0] != ends[1])
                s->roles[ends[end]] |= end == 0 ? SENDS : RECEIVES;
        TRY(context_poll(ctx));
    }
    return SPC_OK;
}

Status stream_ends_name_outside(Context *ctx, const char *list, StreamEnds *s) {
    memset(s->roles, SENDS | RECEIVES, (size_t)labels_count(s->units));
    s->outside_is_named = true;
    for (const char *at = list; *at && strcmp(list, "none") != 0; at += strspn(at, ",")) {
        char item[LABEL_LIMIT + 1], buffer[TRIMMED_SIZE];
        size_t length = strcspn(at, ",");
        snprintf(item, sizeof item, "%.*s", (int)MIN(length, (size_t)LABEL_LIMIT), at);
        const char *name = unit_name(item, buffer);
        bool is_found = false;
        for (int32_t unit = 0; unit < labels_count(s->units); unit++) {
            const char *own = labels_get(s->units, unit, &(LabelBuffer){0});
            if (strcmp(name, own) == 0 || (is_wildcard(name) && wildcard_matches(name, own))) {
                s->roles[unit] = 0;
                is_found = true;
            }
        }
        if (!is_found)
            return FAIL(ctx, "--outside: no stream comes from or goes to '%s'", item);
        at += length;
    }
    return SPC_OK;
}

void stream_ends_free(StreamEnds *s) {
    free(s->ends);
    free(s->roles);
    labels_drop(&s->units);
}

int32_t stream_ends_count_balances(const StreamEnds *s) {
    int32_t count = 0;
    for (int32_t unit = 0; unit < labels_count(s->units); unit++)
        count += unit_has_balance(s, unit);
    return count;
}

size_t stream_ends_count_linked(const StreamEnds *s) {
    size_t count = 0;
    for (size_t k = 0; k < s->count; k++)
        count += unit_has_balance(s, s->ends[k][0]) || unit_has_balance(s, s->ends[k][1]);
    return count;
}
