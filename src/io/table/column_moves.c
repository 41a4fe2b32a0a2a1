#include "io/table/column_moves.h"

#include <stdio.h>
#include <string.h>

#include "core/memory.h"
#include "core/number.h"
#include "core/pattern.h"
#include "core/text.h"
#include "io/table/cell_value.h"

enum { MOST_TITLES = 50 };

typedef struct {
    ColumnMoves moves;
    size_t *count_within; /* by a row's old count of cells: its new one */
    size_t *offsets, count, capacity;
    size_t empty; /* the offset of "" */
} Mover;

static void mover_free(Mover *m) {
    free(m->count_within);
    free(m->offsets);
}

static Status move_row(Context *ctx, Mover *m, Cells *cells, size_t row) {
    CellRow *r = &cells->rows[row];
    bool stays = row < m->moves.first_row;
    size_t shift = m->moves.header.exists && row == m->moves.header.row ? m->moves.header.shift : 0;
    size_t room = stays ? r->filled : m->count_within[r->filled + shift], filled = 0;
    if (!RESERVE(m->offsets, m->capacity, m->count + room + 1))
        return OUT_OF_MEMORY(ctx);
    for (size_t i = 0; i < room; i++)
        m->offsets[m->count + i] = m->empty;
    for (size_t i = 0; i < r->filled; i++) {
        size_t target = stays ? i : m->moves.target[i + shift];
        if (target == NO_COLUMN || *cell_at(cells, row, i) == '\0')
            continue;
        m->offsets[m->count + target] = cells->offsets[r->first + i];
        filled = MAX(filled, target + 1);
    }
    size_t within = MIN(r->count + shift, m->moves.width);
    if (!stays)
        r->count = m->count_within[within] + (r->count + shift - within);
    r->first = m->count;
    r->filled = filled;
    m->count += filled;
    return context_poll(ctx);
}

static Status note_origins(Context *ctx, Cells *cells, ColumnMoves moves, size_t count) {
    size_t *origins = mem_zeroed(count, sizeof *origins);
    if (!origins)
        return OUT_OF_MEMORY(ctx);
    for (size_t i = 0; i < moves.width; i++)
        if (moves.target[i] != NO_COLUMN)
            origins[moves.target[i]] = i < cells->origin_count ? cells->origins[i] : i;
    free(cells->origins);
    cells->origins = origins;
    cells->origin_count = count;
    return SPC_OK;
}

Status cells_move_columns(Context *ctx, Cells *cells, ColumnMoves moves) {
    AUTO(mover_free) Mover m = {moves, mem_zeroed(moves.width + 1, sizeof(size_t))};
    if (!m.count_within)
        return OUT_OF_MEMORY(ctx);
    for (size_t i = 0; i < moves.width; i++)
        m.count_within[i + 1] =
            MAX(m.count_within[i], moves.target[i] == NO_COLUMN ? 0 : moves.target[i] + 1);
    TRY(cells_add_text(ctx, cells, "", 0, &m.empty));
    TRY(note_origins(ctx, cells, moves, m.count_within[moves.width]));
    size_t kept = 0;
    for (size_t row = 0; row < cells->row_count; row++) {
        TRY(move_row(ctx, &m, cells, row));
        if (cells->rows[row].filled > 0)
            cells->rows[kept++] = cells->rows[row];
    }
    free(cells->offsets);
    cells->offsets = TAKE(m.offsets);
    cells->cell_count = m.count;
    cells->cell_capacity = m.capacity;
    cells->row_count = kept;
    return SPC_OK;
}

/* Drops every column under this heading, in the first row that has it. */
static bool drop_headed(const Cells *cells, const char *name, bool as_wildcard, size_t *target,
                        Header *header) {
    bool found = false;
    for (size_t row = 0; row < MIN(cells->row_count, (size_t)MOST_TITLES) && !found; row++)
        for (size_t i = 0; cells->rows[row].filled > 1 && i < cells->rows[row].filled; i++) {
            char text[TRIMMED_SIZE];
            trim_cell(cell_at(cells, row, i), text);
            if (as_wildcard ? !wildcard_matches(name, text) : strcasecmp(text, name) != 0)
                continue;
            if (!found)
                *header = header_at(cells, row);
            target[i + header->shift] = NO_COLUMN;
            found = true;
        }
    return found;
}

/* A number, a range such as 3-5, or a sheet's letters. */
static bool drop_placed(const Cells *cells, const char *name, size_t width, size_t *target) {
    char first[TRIMMED_SIZE], letters[COLUMN_NAME_SIZE];
    const char *dash = strchr(name, '-');
    int64_t low = 0, high = 0;
    snprintf(first, sizeof first, "%.*s", (int)strcspn(name, "-"), name);
    bool is_range = parse_integer(first, &low) && parse_integer(dash ? dash + 1 : first, &high),
         found = false;
    for (size_t i = 0; i < width; i++) {
        int64_t number = (int64_t)(cells->margin + i) + 1;
        if (is_range ? number >= low && number <= high
                     : cells->sheet && strcmp(cells_column_name(cells, i, letters), name) == 0) {
            target[i] = NO_COLUMN;
            found = true;
        }
    }
    return found;
}

static Status drop_listed(Context *ctx, const Cells *cells, const char *list, size_t *target,
                          ColumnMoves *moves) {
    char item[TRIMMED_SIZE], name[TRIMMED_SIZE];
    if (strchr(list, ',') &&
        drop_headed(cells, trim_cell(list, name), false, target, &moves->header))
        return SPC_OK;
    for (const char *at = list + strspn(list, ", "); *at; at += strspn(at, ", ")) {
        size_t length = strcspn(at, ",");
        snprintf(item, sizeof item, "%.*s", (int)MIN(length, sizeof item - 1), at);
        trim_cell(item, name);
        bool found =
            (!cell_is_number(name) && drop_headed(cells, name, false, target, &moves->header)) ||
            (is_wildcard(name) && drop_headed(cells, name, true, target, &moves->header)) ||
            drop_placed(cells, name, moves->width - 1, target);
        if (!found)
            return FAIL_AT_LINE(ctx, cells->input, 0, "--ignore: the table has no column '%s'",
                                name);
        at += length;
    }
    return SPC_OK;
}

Status cells_ignore_columns(Context *ctx, Cells *cells, const char *list) {
    size_t width = cells_width(cells, 0) + 1; /* with room to shift a header */
    AUTO_FREE size_t *target = mem_zeroed(width, sizeof *target);
    if (!target)
        return OUT_OF_MEMORY(ctx);
    ColumnMoves moves = {target, width};
    TRY(drop_listed(ctx, cells, list, target, &moves));
    for (size_t i = 0, kept = 0; i < width; i++)
        if (target[i] != NO_COLUMN)
            target[i] = kept++;
    return cells_move_columns(ctx, cells, moves);
}

Status cells_transpose(Context *ctx, Cells *cells) {
    size_t height = cells->row_count, width = cells_width(cells, 0), empty, kept = 0;
    TRY(pattern_check_size(ctx, (int64_t)width, (int64_t)height, (int64_t)(width * height)));
    TRY(cells_add_text(ctx, cells, "", 0, &empty));
    AUTO_FREE size_t *offsets = mem_alloc(width * height, sizeof *offsets);
    AUTO_FREE CellRow *rows = mem_alloc(width, sizeof *rows);
    if (!offsets || !rows)
        return OUT_OF_MEMORY(ctx);
    for (size_t column = 0; column < width; column++) {
        rows[kept] = (CellRow){column * height, height, 0, cells->rows[0].line};
        for (size_t row = 0; row < height; row++) {
            bool is_filled = *cell_at(cells, row, column) != '\0';
            offsets[column * height + row] =
                is_filled ? cells->offsets[cells->rows[row].first + column] : empty;
            rows[kept].filled = is_filled ? row + 1 : rows[kept].filled;
        }
        kept += rows[kept].filled > 0;
    }
    free(cells->offsets);
    free(cells->rows);
    cells->offsets = TAKE(offsets);
    cells->rows = TAKE(rows);
    cells->cell_count = cells->cell_capacity = width * height;
    cells->row_count = cells->row_capacity = kept;
    return SPC_OK;
}
