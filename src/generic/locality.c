#include "generic/locality.h"

#include "core/bits.h"

enum {
    FEWEST_COLUMNS = 30000, /* below this, all fits the cache anyway */
    PROBE_COLUMNS = 8192,
    FEWEST_LEVELS = 9, /* a random pattern reaches the probe's size sooner, and has no locality */
    FAR_APART = 16,    /* as a share of the columns */
    BATCH = 64,
};

/* A breadth-first search whose queues are the new numbering. */
typedef struct {
    const Pattern *pattern;
    uint64_t *seen[2];
    int32_t *order[2], head[2], tail[2];
} Walk;

static bool walk_init(Walk *w, const Pattern *p, Arena *queues, Arena *scratch) {
    *w = (Walk){p};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        w->seen[axis] = bits_new(scratch, pattern_count(p, axis));
        w->order[axis] = ARENA_ARRAY(queues, int32_t, pattern_count(p, axis) + 1);
    }
    return !queues->failed && !scratch->failed;
}

static void visit(Walk *w, Axis axis, int32_t line) {
    w->order[axis][w->tail[axis]] = line;
    w->tail[axis] += bit_claim(w->seen[axis], line);
}

/* Expands up to `most` queued lines. Asking for all their entries first overlaps the waits. */
static void expand(Walk *w, Axis axis, int32_t most) {
    const Adjacency *lines = axis == ROWS ? &w->pattern->by_row : &w->pattern->by_column;
    const int32_t *across = axis == ROWS ? w->pattern->by_column.start : w->pattern->by_row.start;
    int32_t first = w->head[axis], end = MIN(w->tail[axis], first + most);
    for (int32_t i = first; i < end; i++) {
        __builtin_prefetch(&lines->index[lines->start[w->order[axis][i]]]);
        __builtin_prefetch(&lines->index[lines->start[w->order[axis][i] + 1]]);
    }
    for (int32_t i = first; i < end; i++) {
        int32_t line = w->order[axis][i], before = w->tail[!axis];
        for (int32_t k = lines->start[line]; k < lines->start[line + 1]; k++)
            visit(w, !axis, lines->index[k]);
        for (; before < w->tail[!axis]; before++)
            __builtin_prefetch(&across[w->order[!axis][before]]);
    }
    w->head[axis] = end;
}

/* Whether neighbourhoods grow slowly, and whether they lie scattered through the numbering. */
static bool probe(Walk *w, bool *scattered) {
    const Pattern *p = w->pattern;
    int levels = 0;
    for (int32_t seed = p->n / 2; w->tail[COLUMNS] < PROBE_COLUMNS; levels++) {
        if (w->head[COLUMNS] == w->tail[COLUMNS])
            visit(w, COLUMNS, seed++);
        expand(w, COLUMNS, PROBE_COLUMNS);
        expand(w, ROWS, PROBE_COLUMNS);
    }
    int32_t jumps = 0;
    for (int32_t i = 1; i < PROBE_COLUMNS; i++)
        jumps += abs(w->order[COLUMNS][i] - w->order[COLUMNS][i - 1]) > p->n / FAR_APART;
    *scattered = jumps > PROBE_COLUMNS / 4;
    return levels >= FEWEST_LEVELS;
}

/* Copies the columns just expanded, while their entries are still in the cache. */
static void copy_columns(const Walk *w, int32_t first, const int32_t *new_row, Pattern *to) {
    const Adjacency *from = &w->pattern->by_column;
    for (int32_t column = first; column < w->head[COLUMNS]; column++) {
        int32_t old = w->order[COLUMNS][column], count = degree(from, old);
        int32_t *rows = to->by_column.index + to->by_column.start[column];
        for (int32_t i = 0; i < count; i++)
            rows[i] = new_row[from->index[from->start[old] + i]];
        sort_ascending(rows, count);
        to->by_column.start[column + 1] = to->by_column.start[column] + count;
    }
}

static Status local_renumber(Context *ctx, Local *local, const Pattern *p) {
    AUTO(arena_free) Arena scratch = {0};
    int32_t *new_row = ARENA_ARRAY(&scratch, int32_t, p->m), numbered = 0;
    Walk w;
    if (!walk_init(&w, p, &local->memory, &scratch))
        return OUT_OF_MEMORY(ctx);
    TRY(pattern_new(ctx, p->m, p->n, p->nnz, VALUES_NONE, &local->renumbered));
    for (int32_t seed = 0; w.head[COLUMNS] < p->n;) {
        while (w.head[COLUMNS] == w.tail[COLUMNS] && w.head[ROWS] == w.tail[ROWS])
            visit(&w, COLUMNS, seed++);
        int32_t first = w.head[COLUMNS];
        expand(&w, COLUMNS, BATCH);
        for (; numbered < w.tail[ROWS]; numbered++)
            new_row[w.order[ROWS][numbered]] = numbered;
        expand(&w, ROWS, INT32_MAX - p->m);
        copy_columns(&w, first, new_row, local->renumbered);
        TRY(context_poll(ctx));
    }
    for (int32_t row = 0; w.tail[ROWS] < p->m; row++)
        visit(&w, ROWS, row);
    arena_free(&scratch);
    local->original[ROWS] = w.order[ROWS];
    local->original[COLUMNS] = w.order[COLUMNS];
    local->pattern = local->renumbered;
    return pattern_finish(ctx, local->renumbered);
}

Status local_init(Context *ctx, Local *local, const Pattern *p) {
    *local = (Local){p};
    if (p->n < FEWEST_COLUMNS)
        return SPC_OK;
    AUTO(arena_free) Arena scratch = {0};
    Walk w;
    if (!walk_init(&w, p, &scratch, &scratch))
        return OUT_OF_MEMORY(ctx);
    bool scattered;
    local->is_local = probe(&w, &scattered);
    arena_free(&scratch);
    return local->is_local && scattered ? local_renumber(ctx, local, p) : SPC_OK;
}

void local_free(Local *local) {
    pattern_drop(&local->renumbered);
    arena_free(&local->memory);
}

void local_restore(const Local *local, Axis axis, Positions *lines) {
    for (int32_t i = 0; i < lines->count; i++)
        lines->at[i] = local_original(local, axis, lines->at[i]);
    positions_sort(lines);
}
