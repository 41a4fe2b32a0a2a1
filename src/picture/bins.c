#include "picture/bins.h"

void bins_free(Bins *bins) {
    arena_free(&bins->memory);
    *bins = (Bins){0};
}

static void add_entry(Bins *bins, const Picture *picture, int32_t row, int32_t column) {
    if (picture->marks[ROWS][row] == SWITCHED_OFF)
        return;
    bool attack =
        picture->marks[ROWS][row] == ATTACKED && picture->marks[COLUMNS][column] == ATTACKED;
    int32_t down = bin_of(bins, ROWS, picture->place_of[ROWS][row]);
    int32_t across = bin_of(bins, COLUMNS, picture->place_of[COLUMNS][column]);
    ++*bin_entries(bins, down, across);
    *bin_cell(bins, down, across) |= attack ? BIN_HAS_ENTRY | BIN_HAS_ATTACK : BIN_HAS_ENTRY;
}

Status bins_prepare(Context *ctx, Bins *bins, const Picture *picture, int32_t height,
                    int32_t width) {
    const Pattern *p = picture->pattern;
    height = MAX(MIN(height, p->m), 1);
    width = MAX(MIN(width, p->n), 1);
    if (bins->cells && bins->revision == picture->revision && bins->count[ROWS] == height &&
        bins->count[COLUMNS] == width)
        return SPC_OK;
    bins_free(bins);
    *bins = (Bins){{height, width}, {p->m, p->n}, .revision = picture->revision};
    bins->attacked[ROWS] = ARENA_ZEROED(&bins->memory, bool, height);
    bins->attacked[COLUMNS] = ARENA_ZEROED(&bins->memory, bool, width);
    bins->cells = ARENA_ZEROED(&bins->memory, uint8_t, (int64_t)height * width);
    bins->entries = ARENA_ZEROED(&bins->memory, int32_t, (int64_t)height * width);
    if (bins->memory.failed) {
        bins_free(bins);
        return OUT_OF_MEMORY(ctx);
    }
    for (Axis axis = ROWS; axis <= COLUMNS; axis++)
        for (int32_t line = 0; line < bins->lines[axis]; line++)
            if (picture->marks[axis][line] == ATTACKED)
                bins->attacked[axis][bin_of(bins, axis, picture->place_of[axis][line])] = true;
    for (size_t i = 0; i < picture->changes.count; i++) {
        Toggle toggle = picture->changes.at[i];
        if (toggle.column >= 0 && picture_cell(picture, toggle.row, toggle.column) == ADDED_ENTRY)
            add_entry(bins, picture, toggle.row, toggle.column);
    }
    return SPC_OK;
}

bool bins_fill(Bins *bins, const Picture *picture, int64_t entries) {
    const Adjacency *rows = &picture->pattern->by_row;
    for (; bins->next_row < bins->lines[ROWS] && entries > 0; bins->next_row++) {
        int32_t row = bins->next_row;
        entries -= degree(rows, row) + 1;
        for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++)
            if (!what_if_is_toggled(&picture->changes, row, rows->index[k]))
                add_entry(bins, picture, row, rows->index[k]);
    }
    return bins->next_row == bins->lines[ROWS];
}
