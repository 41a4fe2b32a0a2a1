#include "generic/paper.h"

#include "core/edit.h"
#include "core/rng.h"
#include "generic/matching/blocks.h"

/* The matching of X_W and B, and room for one search from a row. */
typedef struct {
    const Pattern *pattern;
    int32_t *row_of, *column_of;
    int32_t *reached_from; /* by column: the row that the search came from */
    int32_t *searched_by;  /* by column: the last search that reached it */
    int32_t *queue;
    int32_t searches;
} Candidate;

/* The unmatched column at the end of an augmenting path from row t, or NONE. */
static int32_t find_augmenting_path(Candidate *c, int32_t t) {
    const Adjacency *rows = &c->pattern->by_row;
    int32_t tail = 0, search = c->searches++;
    c->queue[tail++] = t;
    for (int32_t head = 0; head < tail; head++) {
        int32_t row = c->queue[head];
        for (int32_t k = rows->start[row]; k < rows->start[row + 1]; k++) {
            int32_t column = rows->index[k];
            if (c->searched_by[column] == search)
                continue;
            c->searched_by[column] = search;
            c->reached_from[column] = row;
            if (c->row_of[column] == NONE)
                return column;
            c->queue[tail++] = c->row_of[column];
        }
    }
    return NONE;
}

static void augment(Candidate *c, int32_t column) {
    while (column != NONE) {
        int32_t row = c->reached_from[column], previous = c->column_of[row];
        c->column_of[row] = column;
        c->row_of[column] = row;
        column = previous;
    }
}

/* Lines 4 and 5 of the algorithm: X_W and its maximum matching. */
static Status match_x_w(Context *ctx, Candidate *c, PaperStep *step) {
    const Pattern *p = c->pattern;
    AUTO_FREE bool *in_x_w = positions_to_marks(&(Positions){step->tried, step->count, 0}, p->m, 0);
    if (!in_x_w)
        return OUT_OF_MEMORY(ctx);
    AUTO(pattern_drop) Pattern *x_w = NULL;
    AUTO(matching_free) Matching matching = {0};
    TRY(edit_select(ctx, p, in_x_w, NULL, &x_w));
    TRY(matching_find(ctx, x_w, &matching));
    for (int32_t column = 0; column < p->n; column++)
        c->row_of[column] = NONE;
    for (int32_t row = 0, kept = 0; row < p->m; row++) {
        c->column_of[row] = in_x_w[row] ? matching.column_of[kept++] : NONE;
        if (c->column_of[row] != NONE)
            c->row_of[c->column_of[row]] = row;
    }
    step->sprank_x_w = matching.size;
    return SPC_OK;
}

/* Lines 6 to 9: a row joins B unless it would raise the rank to n. */
static Status try_rows(Context *ctx, Candidate *c, PaperStep *step) {
    int32_t sprank = step->sprank_x_w;
    step->size = c->pattern->m - step->count;
    for (int32_t i = 0; i < step->count; i++) {
        TRY(context_poll(ctx));
        int32_t end = find_augmenting_path(c, step->tried[i]);
        step->sprank[i] = sprank + (end != NONE);
        if (step->sprank[i] == c->pattern->n)
            continue;
        augment(c, end);
        sprank = step->sprank[i];
        step->size++;
    }
    return SPC_OK;
}

Status paper_trace(Context *ctx, const Pattern *p, const PaperOptions *options, PaperTrace *trace) {
    AUTO(arena_free) Arena scratch = {0};
    Candidate c = {.pattern = p,
                   .row_of = ARENA_ARRAY(&scratch, int32_t, p->n),
                   .column_of = ARENA_ARRAY(&scratch, int32_t, p->m),
                   .reached_from = ARENA_ARRAY(&scratch, int32_t, p->n),
                   .searched_by = arena_filled(&scratch, p->n, NONE),
                   .queue = ARENA_ARRAY(&scratch, int32_t, p->n + 1)};
    *trace = (PaperTrace){.count = options->column == NONE ? p->n : 1};
    trace->steps = ARENA_ARRAY(&trace->memory, PaperStep, trace->count);
    const int32_t *start = p->by_column.start + MAX(options->column, 0);
    size_t entries = (size_t)(start[trace->count] - start[0]);
    int32_t *tried =
        arena_copy(&trace->memory, p->by_column.index + start[0], entries, sizeof *tried);
    int32_t *sprank = ARENA_ARRAY(&trace->memory, int32_t, entries);
    if (scratch.failed || trace->memory.failed)
        return OUT_OF_MEMORY(ctx);

    for (int32_t i = 0; i < trace->count; i++) {
        TRY(context_progress(ctx, "Algorithm 1", i, trace->count));
        int32_t v = MAX(options->column, 0) + i, first = start[i] - start[0];
        PaperStep *step = &trace->steps[i];
        *step = (PaperStep){.v = v,
                            .count = degree(&p->by_column, v),
                            .tried = tried + first,
                            .sprank = sprank + first};
        /* Seeded by column, so that one column's trace is the same alone as in the whole. */
        if (options->shuffle)
            rng_shuffle(&(Rng){options->seed + ((uint64_t)v << 32)}, step->tried, step->count);
        TRY(match_x_w(ctx, &c, step));
        TRY(try_rows(ctx, &c, step));
        if (step->size > trace->steps[trace->winner].size)
            trace->winner = i;
        step->best = trace->steps[trace->winner].size;
    }
    return SPC_OK;
}

void paper_trace_free(PaperTrace *trace) {
    arena_free(&trace->memory);
    *trace = (PaperTrace){0};
}

Status paper_step_rows(Context *ctx, const Pattern *p, const PaperStep *step, bool joined,
                       Positions *rows) {
    for (int32_t i = 0; i < step->count; i++)
        if ((step->sprank[i] < p->n) == joined)
            TRY(positions_add(ctx, rows, step->tried[i]));
    positions_sort(rows);
    return SPC_OK;
}

Status paper_cospark(Context *ctx, const Pattern *p, Attack *attack) {
    AUTO(paper_trace_free) PaperTrace trace = {0};
    TRY(paper_trace(ctx, p, &(PaperOptions){.column = NONE}, &trace));
    TRY(paper_step_rows(ctx, p, &trace.steps[trace.winner], false, &attack->rows));
    attack->size = (Bounds){attack->rows.count, attack->rows.count};

    AUTO(pattern_drop) Pattern *x_f = NULL;
    AUTO(matching_free) Matching matching = {0};
    TRY(edit_remove(ctx, p, ROWS, &attack->rows, &x_f));
    TRY(matching_find(ctx, x_f, &matching));
    return blocks_unobservable(ctx, x_f, &matching, &attack->columns);
}
