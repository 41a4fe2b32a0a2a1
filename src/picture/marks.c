#include "picture/marks.h"

#include "analysis/devices.h"
#include "core/text.h"
#include "grid/facts.h"
#include "result/phrases.h"

/* From dark red to blue, which colour-blind readers can tell apart. */
const char INDEX_COLORS_CSS[] =
    ".k0{fill:#c21f30;background:#c21f30;color:#fff}.k1{fill:#f5913e;background:#f5913e;color:#111}"
    ".k2{fill:#fbdc86;background:#fbdc86;color:#111}.k3{fill:#d3e8f3;background:#d3e8f3;color:#111}"
    ".k4{fill:#8fbfe0;background:#8fbfe0;color:#111}.k5{fill:#fff;background:#eef1f4;color:#111}";

static void mark_lines(const List *lines, bool *marked) {
    Item item;
    for (int64_t i = 0; i < lines->count; i++)
        marked[list_get(lines, i, &item).integer - 1] = true;
}

int gather_lowest_indices(const Record *table, int32_t *lowest, int count, int most) {
    for (int64_t i = 0; i < table_length(table); i++) {
        int32_t index = table_bounds(table, i).lower;
        int place = 0;
        while (place < count && lowest[place] < index)
            place++;
        if (index == NO_ATTACK || place == most || (place < count && lowest[place] == index))
            continue;
        count = MIN(count + 1, most);
        for (int later = count - 1; later > place; later--)
            lowest[later] = lowest[later - 1];
        lowest[place] = index;
    }
    return count;
}

bool is_trusted_equation(const Pattern *p, int32_t row) {
    return pattern_protects(p, row) && row_is_equation(p, row);
}

int32_t count_guarded(const Pattern *p) {
    int32_t count = 0;
    for (int32_t row = 0; row < p->m; row++)
        count += pattern_protects(p, row) && !row_is_equation(p, row);
    return count;
}

static Status mark_taken(Context *ctx, Marks *marks) {
    const Pattern *p = marks->pattern;
    AUTO(devices_free) Devices devices = {0};
    TRY(devices_find(ctx, p, marks->by, &devices));
    bool *is_taken = ARENA_ZEROED(&marks->memory, bool, devices.first_row.count);
    marks->taken = ARENA_ZEROED(&marks->memory, bool, p->m);
    if (marks->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        is_taken[devices.of_row[row]] |= marks->attacked[ROWS][row];
    for (int32_t row = 0; row < p->m; row++)
        marks->taken[row] = is_taken[devices.of_row[row]];
    return SPC_OK;
}

Status marks_read(Context *ctx, const Pattern *p, const Answers *answers, Marks *marks) {
    *marks = (Marks){p, .needs_no_sensor = get_list(answers->attack, "rows")->count == 0};
    marks->index = ARENA_ZEROED(&marks->memory, Bounds, p->m);
    marks->attacked[ROWS] = ARENA_ZEROED(&marks->memory, bool, p->m);
    marks->attacked[COLUMNS] = ARENA_ZEROED(&marks->memory, bool, p->n);
    marks->unobservable = ARENA_ZEROED(&marks->memory, bool, p->n);
    if (marks->memory.failed)
        return OUT_OF_MEMORY(ctx);
    mark_lines(get_list(answers->attack, "rows"), marks->attacked[ROWS]);
    mark_lines(get_list(answers->attack, "columns"), marks->attacked[COLUMNS]);
    mark_lines(get_list(answers->observe, "unobservable"), marks->unobservable);
    const Record *table = get_table(answers->index, "table");
    for (int64_t i = 0; i < table_length(table); i++)
        marks->index[table_cell(table, "row", i, &(Item){0}).integer - 1] = table_bounds(table, i);
    marks->color_count = gather_lowest_indices(table, marks->colored, 0, COUNT_OF(marks->colored));
    marks->by = (Counting)choice_index(COUNTING_CHOICES, get_text(answers->attack, "by"));
    if (counts_devices(p, marks->by))
        TRY(mark_taken(ctx, marks));
    if (answers->hardened)
        TRY(plan_marks_read(ctx, p, answers->hardened, answers->plan, &marks->memory,
                            &marks->plan));
    return SPC_OK;
}

void marks_free(Marks *marks) {
    arena_free(&marks->memory);
}

int index_color(const Marks *marks, int32_t lower) {
    if (lower == NO_ATTACK)
        return SAFE_COLOR;
    int color = 0;
    while (color + 1 < marks->color_count && lower >= marks->colored[color + 1])
        color++;
    return color;
}

const char *sensor_name(const Pattern *p, int32_t row, LabelBuffer *buffer) {
    const char *tag = naming_get(pattern_tags(p), row);
    return tag ? tag : labels_get(p->labels[ROWS], row, buffer);
}
