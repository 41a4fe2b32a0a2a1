#include "generic/matching/locality.h"

#include "core/bits.h"
#include "core/prefetch.h"
#include "core/rng.h"
#include "generic/matching/itinerary.h"
#include "generic/matching/renumber.h"

enum {
    FEWEST_COLUMNS = 30000, /* below this, all fits the cache anyway */
    PROBE_COLUMNS = 8192,
    PROBE_SAMPLE = 256,
    FEWEST_LEVELS = 9, /* a random pattern reaches the probe's size sooner, and has no locality */
    FAR_APART = 16,    /* as a share of the columns */
    NEAR_SHARE = 32,   /* likewise */
    NEAR = 16,         /* in a pattern of any size */
};

/* A breadth-first search that goes through no hub. */
typedef struct {
    const Pattern *pattern;
    uint64_t *seen[2];
    int32_t *order[2], head[2], tail[2];
    int64_t hub_lengths[2];
} LocalityProbe;

static bool walk_init(LocalityProbe *w, const Pattern *p, Arena *scratch) {
    *w = (LocalityProbe){p};
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        w->hub_lengths[axis] = hub_length(p, axis);
        w->seen[axis] = bits_new(scratch, pattern_count(p, axis));
        w->order[axis] = ARENA_ARRAY(scratch, int32_t, pattern_count(p, axis) + 1);
    }
    return !scratch->failed;
}

static void visit(LocalityProbe *w, Axis axis, int32_t line) {
    w->order[axis][w->tail[axis]] = line;
    w->tail[axis] += bit_claim(w->seen[axis], line);
}

/* Expands up to `most` queued lines. Asking for all their entries first overlaps the waits. */
static void expand(LocalityProbe *w, Axis axis, int32_t most) {
    const Adjacency *lines = axis == ROWS ? &w->pattern->by_row : &w->pattern->by_column;
    const int32_t *across = axis == ROWS ? w->pattern->by_column.start : w->pattern->by_row.start;
    int32_t first = w->head[axis], end = MIN(w->tail[axis], first + most);
    for (int32_t i = first; i < end; i++) {
        prefetch(&lines->index[lines->start[w->order[axis][i]]]);
        prefetch(&lines->index[lines->start[w->order[axis][i] + 1]]);
    }
    for (int32_t i = first; i < end; i++) {
        int32_t line = w->order[axis][i], before = w->tail[!axis];
        if (degree(lines, line) > w->hub_lengths[axis])
            continue;
        for (int32_t k = lines->start[line]; k < lines->start[line + 1]; k++)
            visit(w, !axis, lines->index[k]);
        for (; before < w->tail[!axis]; before++)
            prefetch(&across[w->order[!axis][before]]);
    }
    w->head[axis] = end;
}

/* Whether neighbourhoods grow slowly, and whether they lie scattered through the numbering. */
static bool probe(LocalityProbe *w, bool *scattered) {
    const Pattern *p = w->pattern;
    int32_t size = MIN(PROBE_COLUMNS, p->n / 2);
    int levels = 0;
    for (int32_t seed = p->n / 2; w->tail[COLUMNS] < size; levels++) {
        if (w->head[COLUMNS] == w->tail[COLUMNS])
            visit(w, COLUMNS, seed++);
        expand(w, COLUMNS, PROBE_COLUMNS);
        expand(w, ROWS, PROBE_COLUMNS);
    }
    int32_t jumps = 0;
    for (int32_t i = 1; i < size; i++)
        jumps += abs(w->order[COLUMNS][i] - w->order[COLUMNS][i - 1]) > p->n / FAR_APART;
    *scattered = jumps > size / 4;
    return levels >= FEWEST_LEVELS;
}

/* Whether most columns of a sample are numbered close to those that share their rows. */
static bool is_numbered_locally(const Pattern *p) {
    Rng rng = {ANALYSIS_SEED};
    int32_t near = 0, pairs = 0;
    for (int32_t i = 0; i < PROBE_SAMPLE; i++) {
        int32_t k = rng_below(&rng, p->nnz), row = p->by_column.index[k];
        const int32_t *columns = p->by_row.index + p->by_row.start[row];
        int32_t count = degree(&p->by_row, row);
        pairs += count > 1;
        near += count > 1 && columns[count - 1] - columns[0] < MAX(p->n / NEAR_SHARE, NEAR);
    }
    return near > pairs - pairs / 4;
}

static Status local_renumber(Context *ctx, Local *local, const Pattern *p) {
    local->original[ROWS] = ARENA_ARRAY(&local->memory, int32_t, p->m + 1);
    local->original[COLUMNS] = ARENA_ARRAY(&local->memory, int32_t, p->n);
    if (local->memory.failed)
        return OUT_OF_MEMORY(ctx);
    TRY(renumber(ctx, p, local->original[ROWS], local->original[COLUMNS], &local->renumbered));
    local->pattern = local->renumbered;
    return SPC_OK;
}

Status local_init(Context *ctx, Local *local, const Pattern *p) {
    *local = (Local){p};
    if (!context_is_large(ctx, p->n, FEWEST_COLUMNS) || p->nnz == 0)
        return SPC_OK;
    local->is_local = is_numbered_locally(p);
    if (local->is_local)
        return SPC_OK;
    AUTO(arena_free) Arena scratch = {0};
    LocalityProbe w;
    if (!walk_init(&w, p, &scratch))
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
