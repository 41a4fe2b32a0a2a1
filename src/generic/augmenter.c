#include "generic/augmenter.h"

#include <string.h>

#include "generic/backward.h"

enum { ROOT = -1, FINISHED_ROOT = -2, AHEAD = 8, MANY_ROWS = 16 };
static const uint32_t BLOCKED_STAMP = UINT32_MAX;

Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *p, const Matching *matching) {
    *a = (Augmenter){.pattern = p};
    a->rows = ARENA_ARRAY(&a->memory, RowState, p->m);
    a->held = matching ? arena_copy(&a->memory, matching->row_of, (size_t)p->n, sizeof(int32_t))
                       : arena_filled(&a->memory, p->n, NONE);
    a->steps = ARENA_ARRAY(&a->memory, Step, MIN(p->m, p->n));
    a->free.rows = ARENA_ARRAY(&a->memory, int32_t, MOST_FREE_ROWS);
    a->free.queue = ARENA_ARRAY(&a->memory, int32_t, p->m);
    a->free.toward = ARENA_ARRAY(&a->memory, int32_t, p->m);
    if (a->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row < p->m; row++)
        a->rows[row] = (RowState){matching ? matching->column_of[row] : NONE, 0};
    return SPC_OK;
}

void augmenter_free(Augmenter *a) {
    arena_free(&a->memory);
}

void augmenter_block(Augmenter *a, int32_t row) {
    if (a->rows[row].owner >= 0)
        a->held[a->rows[row].owner] = NONE;
    a->rows[row] = (RowState){BLOCKED, BLOCKED_STAMP};
}

static void begin_search(Augmenter *a) {
    if (a->stamp > BLOCKED_STAMP - 4) {
        for (int32_t row = 0; row < a->pattern->m; row++)
            a->rows[row].stamp = a->rows[row].owner == BLOCKED ? BLOCKED_STAMP : 0;
        a->stamp = 0;
    }
    a->stamp += 2;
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
        a->held[a->steps[at].column] = row;
        row = a->steps[at].row;
    }
    a->rows[row].owner = v;
}

/* Queues the rows that a step's column could move to. Returns one that it can move to at once. */
static inline int32_t expand(Augmenter *a, int32_t at) {
    const Adjacency *columns = &a->pattern->by_column;
    Step step = a->steps[at];
    uint32_t stamp = a->stamp;
    for (int32_t k = columns->start[step.column], end = columns->start[step.column + 1]; k < end;
         k++) {
        int32_t row = columns->index[k];
        RowState state = a->rows[row];
        if (state.stamp >= stamp)
            continue;
        a->rows[row].stamp = stamp;
        if (state.stamp == stamp - 1)
            backward_vacate(a, row);
        if (state.owner == NONE || state.stamp == stamp - 1)
            return row;
        a->steps[a->step_count++] = (Step){row, state.owner, at, step.root};
    }
    return NONE;
}

/* Asks for a later step's column, then its entries, then their rows, each a little ahead. */
static inline void look_ahead(Augmenter *a, int32_t at) {
    const Adjacency *columns = &a->pattern->by_column;
    if (at + 3 * AHEAD >= a->step_count)
        return;
    __builtin_prefetch(&columns->start[a->steps[at + 3 * AHEAD].column]);
    __builtin_prefetch(&columns->index[columns->start[a->steps[at + 2 * AHEAD].column]]);
    int32_t column = a->steps[at + AHEAD].column;
    for (int32_t k = columns->start[column];
         k < MIN(columns->start[column + 1], columns->start[column] + 8); k++)
        __builtin_prefetch(&a->rows[columns->index[k]]);
}

/* The rest of a long search that has gained nothing yet, from both ends if it can. Gains one row,
 * or none. */
static int32_t search_far(Augmenter *a, int32_t v, int32_t at) {
    bool backward = false;
    for (int32_t begin_at = at + (a->free.is_known ? a->free.count : 0); at < a->step_count; at++) {
        if (at == begin_at)
            backward = backward_begin(a);
        if (backward && a->free.head == a->free.tail && a->skips_closure)
            return 0;
        int32_t met = backward && a->free.head < a->free.tail ? backward_step(a, v, at) : NONE;
        int32_t last = met != NONE ? met : at;
        look_ahead(a, at);
        a->long_work += degree(&a->pattern->by_column, a->steps[last].column);
        int32_t free_row = expand(a, last);
        if (free_row != NONE) {
            shift_path(a, v, last, free_row);
            return 1;
        }
    }
    return 0;
}

/* Grows one tree from each root, breadth first, and gains at most one row a tree. Finished trees
 * block the others, so after a gain the search stops once a fresh one would be cheaper. */
static int32_t grow_trees(Augmenter *a, int32_t v, int32_t wanted) {
    int32_t gained = 0;
    int64_t stop_at = wanted > MANY_ROWS ? INT64_MAX : (int64_t)a->step_count + LONG_SEARCH;
    for (int32_t at = 0; at < a->step_count && gained < wanted; at++) {
        if (at >= stop_at)
            return gained > 0 ? gained : search_far(a, v, at);
        if (a->steps[a->steps[at].root].parent == FINISHED_ROOT)
            continue;
        int32_t free_row = expand(a, at);
        if (free_row != NONE) {
            shift_path(a, v, at, free_row);
            gained++;
            stop_at = 2 * (int64_t)a->step_count + LONG_SEARCH / 2;
        }
    }
    return gained;
}

/* Takes v's free rows, roots a tree at each row that another column holds, and counts v's rows. */
static int32_t plant_roots(Augmenter *a, int32_t v) {
    const Adjacency *columns = &a->pattern->by_column;
    int32_t held = 0;
    begin_search(a);
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++) {
        RowState *state = &a->rows[columns->index[k]];
        if (state->owner == NONE || state->owner == v) {
            *state = (RowState){v, a->stamp};
            held++;
        } else if (state->owner != BLOCKED) {
            plant_root(a, columns->index[k]);
        }
    }
    return held;
}

int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target) {
    for (;;) {
        int32_t held = plant_roots(a, v), gained = grow_trees(a, v, target - held);
        if (gained == 0 || held + gained >= target)
            return held + gained;
    }
}

void augmenter_claim(Augmenter *a, int32_t v, int32_t row) {
    augmenter_retire(a, v);
    if (a->rows[row].owner != NONE) {
        begin_search(a);
        plant_root(a, row);
        grow_trees(a, v, 1);
    }
    a->rows[row].owner = v;
    a->held[v] = row;
}

static void release(Augmenter *a, int32_t v, bool keeps_one) {
    const Adjacency *columns = &a->pattern->by_column;
    a->held[v] = NONE;
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++) {
        if (a->rows[columns->index[k]].owner != v)
            continue;
        if (keeps_one && a->held[v] == NONE)
            a->held[v] = columns->index[k];
        else
            note_free_row(a, columns->index[k]);
    }
}

void augmenter_retire(Augmenter *a, int32_t v) {
    release(a, v, false);
}

void augmenter_settle(Augmenter *a, int32_t v) {
    release(a, v, true);
}

void augmenter_dismiss(Augmenter *a, int32_t column) {
    note_free_row(a, a->held[column]);
    a->held[column] = NONE;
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
