#include "generic/augmenter.h"

enum { ROOT = -1, FINISHED_ROOT = -2 };

Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *p, const Matching *matching) {
    *a = (Augmenter){.pattern = p};
    a->rows = ARENA_ARRAY(&a->memory, RowState, p->m);
    a->steps = ARENA_ARRAY(&a->memory, Step, MIN(p->m, p->n));
    if (a->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        a->rows[row] = (RowState){matching ? matching->column_of[row] : NONE, 0};
    return SPC_OK;
}

void augmenter_free(Augmenter *a) {
    arena_free(&a->memory);
}

static void begin_search(Augmenter *a) {
    if (a->stamp == UINT32_MAX) {
        for (int32_t row = 0; row < a->pattern->m; row++)
            a->rows[row].stamp = 0;
        a->stamp = 0;
    }
    a->stamp++;
    a->step_count = 0;
}

static void plant_root(Augmenter *a, int32_t row) {
    a->rows[row].stamp = a->stamp;
    a->steps[a->step_count] = (Step){row, a->rows[row].owner, ROOT, a->step_count};
    a->step_count++;
}

/* Moves each column on the path one row along, which leaves the root's row to v. */
static void shift_path(Augmenter *a, int32_t v, int32_t last, int32_t free_row) {
    a->steps[a->steps[last].root].parent = FINISHED_ROOT;
    int32_t row = free_row;
    for (int32_t at = last; at >= 0; at = a->steps[at].parent) {
        a->rows[row].owner = a->steps[at].column;
        row = a->steps[at].row;
    }
    a->rows[row].owner = v;
}

/* Queues the rows that a step's column could move to. Returns a free one at once, else NONE. */
static int32_t expand(Augmenter *a, int32_t at) {
    const Adjacency *columns = &a->pattern->by_column;
    Step step = a->steps[at];
    a->work += degree(columns, step.column);
    for (int32_t k = columns->start[step.column]; k < columns->start[step.column + 1]; k++) {
        int32_t row = columns->index[k];
        RowState *state = &a->rows[row];
        if (state->stamp == a->stamp)
            continue;
        state->stamp = a->stamp;
        if (state->owner == NONE)
            return row;
        a->steps[a->step_count++] = (Step){row, state->owner, at, step.root};
    }
    return NONE;
}

/* Grows one tree from each root, breadth first, and gains at most one row a tree. Finished trees
 * block the others, so after a gain the search stops once a fresh one would be cheaper. */
static int32_t grow_trees(Augmenter *a, int32_t v, int32_t wanted) {
    int32_t gained = 0;
    int64_t stop_at = INT64_MAX;
    for (int32_t at = 0; at < a->step_count && gained < wanted && at < stop_at; at++) {
        if (a->steps[a->steps[at].root].parent == FINISHED_ROOT)
            continue;
        int32_t free_row = expand(a, at);
        if (free_row != NONE) {
            shift_path(a, v, at, free_row);
            gained++;
            stop_at = 2 * (int64_t)a->step_count + 16;
        }
    }
    return gained;
}

/* Takes v's free rows, roots a tree at each row that another column holds, and counts v's rows. */
static int32_t plant_roots(Augmenter *a, int32_t v) {
    const Adjacency *columns = &a->pattern->by_column;
    begin_search(a);
    a->work += degree(columns, v);
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++) {
        RowState *state = &a->rows[columns->index[k]];
        if (state->owner == NONE || state->owner == v)
            *state = (RowState){v, a->stamp};
        else
            plant_root(a, columns->index[k]);
    }
    return degree(columns, v) - a->step_count;
}

int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target) {
    for (;;) {
        int32_t held = plant_roots(a, v), gained = grow_trees(a, v, target - held);
        if (gained == 0 || held + gained >= target)
            return held + gained;
    }
}

bool augmenter_claim(Augmenter *a, int32_t v, int32_t row) {
    augmenter_retire(a, v);
    if (a->rows[row].owner == NONE) {
        a->rows[row].owner = v;
        return true;
    }
    begin_search(a);
    plant_root(a, row);
    return grow_trees(a, v, 1) == 1;
}

static void release(Augmenter *a, int32_t v, int32_t keep) {
    const Adjacency *columns = &a->pattern->by_column;
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++)
        if (a->rows[columns->index[k]].owner == v && keep-- <= 0)
            a->rows[columns->index[k]].owner = NONE;
}

void augmenter_retire(Augmenter *a, int32_t v) {
    release(a, v, 0);
}

void augmenter_settle(Augmenter *a, int32_t v) {
    release(a, v, 1);
}

Status augmenter_witness(Context *ctx, const Augmenter *a, int32_t v, Attack *attack) {
    const Adjacency *columns = &a->pattern->by_column;
    attack_free(attack);
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++)
        if (a->rows[columns->index[k]].owner == v)
            TRY(positions_add(ctx, &attack->rows, columns->index[k]));
    TRY(positions_add(ctx, &attack->columns, v));
    for (int32_t at = 0; at < a->step_count; at++)
        TRY(positions_add(ctx, &attack->columns, a->steps[at].column));
    positions_sort(&attack->columns);
    attack->size = (Bounds){attack->rows.count, attack->rows.count};
    return SPC_OK;
}
