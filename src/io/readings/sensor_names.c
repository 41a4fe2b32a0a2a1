#include "io/readings/sensor_names.h"

#include <string.h>

#include "core/text.h"
#include "edit/selection.h"
#include "grid/facts.h"
#include "grid/lookalikes.h"
#include "io/table/cell_value.h"
#include "io/table/csv_cell.h"

enum { SEVERAL = -2 };

typedef struct SensorName {
    const char *text;
    int32_t row;
    bool is_stream; /* which counts only where no label or tag fits */
} SensorName;

void sensor_names_free(SensorNames *names) {
    arena_free(&names->memory);
}

static int by_text(const void *left, const void *right) {
    const SensorName *a = left, *b = right;
    int order = strcasecmp(a->text, b->text);
    return order != 0 ? order : a->is_stream - b->is_stream;
}

static void add_name(SensorNames *names, const char *text, int32_t row, bool is_stream) {
    if (text)
        names->sorted[names->count++] =
            (SensorName){arena_text(&names->memory, text), row, is_stream};
}

static Status sort_names(Context *ctx, SensorNames *names) {
    const Pattern *p = names->pattern;
    LabelBuffer buffer;
    names->sorted = ARENA_ARRAY(&names->memory, SensorName, 3 * (size_t)p->m);
    for (int32_t row = 0; row < p->m && names->sorted; row++) {
        add_name(names, labels_get(p->labels[ROWS], row, &buffer), row, false);
        add_name(names, naming_get(pattern_tags(p), row), row, false);
        if (p->is_flowsheet && degree(&p->by_row, row) == 1 && !row_is_equation(p, row))
            add_name(names,
                     labels_get(p->labels[COLUMNS], p->by_row.index[p->by_row.start[row]], &buffer),
                     row, true);
    }
    if (names->memory.failed)
        return OUT_OF_MEMORY(ctx);
    qsort(names->sorted, names->count, sizeof *names->sorted, by_text);
    return SPC_OK;
}

static int32_t find_sorted(const SensorNames *names, SensorName wanted) {
    const SensorName *first = names->sorted, *end = first + names->count;
    const SensorName *found = bsearch(&wanted, first, names->count, sizeof wanted, by_text);
    if (!found)
        return NONE;
    while (found > first && by_text(found - 1, &wanted) == 0)
        found--;
    for (const SensorName *other = found; other < end && by_text(other, &wanted) == 0; other++)
        if (other->row != found->row)
            return SEVERAL;
    return found->row;
}

static int32_t find_name(const SensorNames *names, const char *name) {
    const Pattern *p = names->pattern;
    int64_t position;
    int32_t row = select_label(p, ROWS, name);
    for (int is_stream = 0; row == NONE && is_stream <= 1; is_stream++)
        row = find_sorted(names, (SensorName){name, NONE, is_stream});
    if (row == NONE && labels_are_plain(p->labels[ROWS]) && parse_integer(name, &position) &&
        position >= 1 && position <= p->m)
        return (int32_t)position - 1;
    return row;
}

/* A heading may have its unit in brackets, and NumPy puts # before the first. */
static Status look_up(Context *ctx, SensorNames *names, const char *cell, int32_t *row) {
    char name[TRIMMED_SIZE], bare[TRIMMED_SIZE];
    *row = select_label(names->pattern, ROWS, cell);
    if (*row != NONE)
        return SPC_OK;
    if (!names->sorted)
        TRY(sort_names(ctx, names));
    *row = find_name(names, trim_cell(csv_without_guard(cell) + (*cell == '#'), name));
    char *bracket = strpbrk(name, "([");
    if (*row == NONE && bracket && strchr(")]", name[strlen(name) - 1])) {
        *bracket = '\0';
        *row = find_name(names, trim_cell(name, bare));
    }
    return SPC_OK;
}

Status sensor_names_find(Context *ctx, SensorNames *names, const char *cell, int32_t *row) {
    TRY(look_up(ctx, names, cell, row));
    *row = MAX(*row, NONE);
    return SPC_OK;
}

Status sensor_names_require(Context *ctx, SensorNames *names, const char *cell, int32_t *row) {
    const Pattern *p = names->pattern;
    char name[TRIMMED_SIZE];
    TRY(look_up(ctx, names, cell, row));
    if (*row >= 0)
        return SPC_OK;
    if (*trim_cell(cell, name) == '\0')
        return FAIL(ctx, "this reading names no sensor");
    if (*row == SEVERAL)
        return FAIL(ctx, "'%s' could be more than one sensor; write the label as 'show' has it",
                    name);
    TRY(grid_explain_absence(ctx, p, ROWS, name));
    Suggestion closest = {name};
    for (size_t i = 0; i < names->count; i++)
        suggestion_offer(&closest, names->sorted[i].text);
    if (closest.best && !cell_is_number(name))
        return FAIL(ctx, "the pattern has no sensor '%s'; did you mean '%s'?", name, closest.best);
    return FAIL(ctx, "the pattern has no sensor '%s'", name);
}
