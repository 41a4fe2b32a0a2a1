#include "generic/matching/augmenter.h"

#include "core/parallel.h"
#include "core/prefetch.h"
#include "generic/matching/backward.h"
#include "generic/matching/free_rows.h"

enum {
    ROOT = -1,
    FINISHED_ROOT = -2,
    AHEAD = 8,
    MANY_ROWS = 16,
    FEW_STEPS = 8,
    ENTRIES_A_STEP = 3,
    WIDE_GAP = 32
};
static const uint32_t BLOCKED_STAMP = UINT32_MAX;

Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *p, const Matching *matching) {
    *a = (Augmenter){ctx, p, .work_a_step = ctx->takes_all_as_large ? 1000 : ENTRIES_A_STEP};
    a->rows = ARENA_ARRAY(&a->memory, RowState, p->m);
    a->held = matching ? arena_copy(&a->memory, matching->row_of, (size_t)p->n, sizeof(int32_t))
                       : arena_filled(&a->memory, p->n, NONE);
    a->steps = ARENA_ARRAY(&a->memory, PathStep, MIN(p->m, p->n));
    a->free.rows = ARENA_ARRAY(&a->memory, int32_t, p->m);
    a->free.is_listed = bits_new(&a->memory, p->m);
    a->backward.queue = ARENA_ARRAY(&a->memory, int32_t, p->m);
    a->backward.toward = ARENA_ARRAY(&a->memory, int32_t, p->m);
    if (a->memory.failed)
        return OUT_OF_MEMORY(ctx);
#pragma omp parallel for num_threads(threads_for(ctx, p->m))
    for (int32_t row = 0; row < p->m; row++)
        a->rows[row] = (RowState){matching ? matching->column_of[row] : NONE, 0};
    a->present = matching ? matching->size : 0;
    return SPC_OK;
}

void augmenter_restart(Augmenter *a, const Matching *matching, const int32_t *index,
                       int32_t level) {
    int32_t present = 0, m = a->pattern->m, n = a->pattern->n, *held = a->held;
    RowState *rows = a->rows;
    for (int32_t row = 0; row < m; row++)
        rows[row] = (RowState){NONE, 0};
    for (int32_t column = 0; column < n; column++) {
        int32_t row = matching->row_of[column];
        if (index[column] <= 1) {
            held[column] = NONE;
            if (row != NONE)
                rows[row] = (RowState){BLOCKED, BLOCKED_STAMP};
            continue;
        }
        /* No branch could foresee this. All bits of NONE are set. */
        int32_t none_if_retired = -(index[column] > level);
        held[column] = row | none_if_retired;
        rows[row].owner = column | none_if_retired;
        present += 1 + none_if_retired;
    }
    a->present = present;
    a->free.is_kept = false;
    a->skips_closure = false;
}

void augmenter_free(Augmenter *a) {
    arena_free(&a->memory);
}

void augmenter_block(Augmenter *a, const uint8_t *kinds, uint8_t kept) {
    int32_t lost = 0;
#pragma omp parallel for num_threads(threads_for(a->ctx, a->pattern->m)) reduction(+ : lost)
    for (int32_t row = 0; row < a->pattern->m; row++) {
        if (kinds[row] == kept)
            continue;
        if (a->rows[row].owner >= 0) {
            a->held[a->rows[row].owner] = NONE;
            lost++;
        }
        a->rows[row] = (RowState){BLOCKED, BLOCKED_STAMP};
    }
    a->present -= lost;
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
    a->steps[a->step_count] = (PathStep){row, a->rows[row].owner, ROOT, a->step_count};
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
    PathStep step = a->steps[at];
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
        a->steps[a->step_count++] = (PathStep){row, state.owner, at, step.root};
    }
    return NONE;
}

/* Asks for a later step's column, then its entries, then their rows, each a little ahead. */
static inline void look_ahead(Augmenter *a, int32_t at) {
    const Adjacency *columns = &a->pattern->by_column;
    if (at + 3 * AHEAD >= a->step_count)
        return;
    prefetch(&columns->start[a->steps[at + 3 * AHEAD].column]);
    prefetch(&columns->index[columns->start[a->steps[at + 2 * AHEAD].column]]);
    int32_t column = a->steps[at + AHEAD].column;
    for (int32_t k = columns->start[column];
         k < MIN(columns->start[column + 1], columns->start[column] + 8); k++)
        prefetch(&a->rows[columns->index[k]]);
}

/* The rest of a long search that has gained nothing yet, from both ends if it can. Gains one row,
 * or none. */
static int32_t search_far(Augmenter *a, int32_t v, int32_t at) {
    const Backward *b = &a->backward;
    if (a->work - a->free.quiet_until > 4 * (int64_t)free_rows_cost(a))
        free_rows_prune(a);
    /* The other end starts once this one has cost as much as its start will. */
    for (int64_t begin_at = (int64_t)at + free_rows_cost(a); at < a->step_count; at++) {
        if (at == begin_at)
            backward_begin(a);
        bool is_two_ended = at >= begin_at;
        if (is_two_ended && b->head == b->tail && a->skips_closure)
            return 0;
        int32_t met = is_two_ended && b->head < b->tail ? backward_step(a, v, at) : NONE;
        int32_t last = met != NONE ? met : at;
        look_ahead(a, at);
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

/* Many trees with few rows to find only block each other, so then the free rows do the seeking. */
static int32_t gain_rows(Augmenter *a, int32_t v, int32_t wanted) {
    if (wanted <= MANY_ROWS || free_rows_cost(a) >= a->step_count)
        return grow_trees(a, v, wanted);
    free_rows_prune(a);
    int32_t gained = backward_gather(a, v, wanted);
    return gained > 0 || a->skips_closure ? gained : grow_trees(a, v, wanted);
}

static void count_work(Augmenter *a, int32_t roots) {
    a->work += a->work_a_step * MAX(a->step_count - roots - FEW_STEPS, 0);
}

/* Goes depth first toward the last retired column, and a little past it. Across a wide gap that
 * reads a path where a breadth-first search reads all between. Says whether it gained a row. */
static bool head_for_free_rows(Augmenter *a, int32_t v) {
    int32_t goal = a->last_retired, margin = WIDE_GAP + abs(goal - v) / 16;
    int32_t lowest = MIN(v, goal) - margin, highest = MAX(v, goal) + margin;
    int32_t *stack = a->backward.queue, depth = 0;
    for (int32_t stacked = 0;;) {
        /* New steps ascend by row, and the one nearest to the goal must end on top. */
        for (int32_t i = 0, count = a->step_count - stacked; i < count; i++) {
            int32_t at = goal > v ? stacked + i : a->step_count - 1 - i;
            stack[depth] = at;
            depth += (a->steps[at].column >= lowest) & (a->steps[at].column <= highest);
        }
        stacked = a->step_count;
        if (depth == 0)
            return false;
        depth--;
        int32_t free_row = expand(a, stack[depth]);
        if (free_row != NONE) {
            shift_path(a, v, stack[depth], free_row);
            return true;
        }
    }
}

static void cross_gap(Augmenter *a, int32_t v, int32_t target) {
    for (bool gained = true; gained && plant_roots(a, v) < target;) {
        int32_t roots = a->step_count;
        gained = head_for_free_rows(a, v);
        /* Nothing that `work` brings on would be quicker than such a path. */
        if (!gained)
            count_work(a, roots);
    }
}

int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target) {
    if (a->follows_numbering && abs(a->last_retired - v) > WIDE_GAP && target <= MANY_ROWS)
        cross_gap(a, v, target);
    for (;;) {
        int32_t held = plant_roots(a, v), roots = a->step_count;
        int32_t gained = gain_rows(a, v, target - held);
        count_work(a, roots);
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
    a->present++;
}

static void release(Augmenter *a, int32_t v, bool keeps_one) {
    const Adjacency *columns = &a->pattern->by_column;
    a->present -= a->held[v] != NONE;
    a->held[v] = NONE;
    for (int32_t k = columns->start[v]; k < columns->start[v + 1]; k++) {
        if (a->rows[columns->index[k]].owner != v)
            continue;
        if (keeps_one && a->held[v] == NONE)
            a->held[v] = columns->index[k];
        else
            free_rows_add(a, columns->index[k]);
    }
    a->present += a->held[v] != NONE;
}

void augmenter_retire(Augmenter *a, int32_t v) {
    release(a, v, false);
    a->last_retired = v;
}

void augmenter_settle(Augmenter *a, int32_t v) {
    release(a, v, true);
}

void augmenter_dismiss(Augmenter *a, int32_t column) {
    free_rows_add(a, a->held[column]);
    a->held[column] = NONE;
    a->present--;
}

bool augmenter_dismiss_if_surrounded(Augmenter *a, int32_t v, int32_t target) {
    const Adjacency *columns = &a->pattern->by_column;
    int32_t rows = 1;
    for (int32_t k = columns->start[v], end = columns->start[v + 1]; k < end; k++)
        rows += a->rows[columns->index[k]].owner == NONE;
    if (rows < target)
        return false;
    augmenter_dismiss(a, v);
    a->last_retired = v;
    return true;
}

void augmenter_dismiss_all(Augmenter *a, const uint8_t *lower, int32_t level) {
    int32_t dismissed = 0, *held = a->held;
    RowState *rows = a->rows;
#pragma omp parallel for num_threads(threads_for(a->ctx, a->pattern->n)) reduction(+ : dismissed)
    for (int32_t column = 0; column < a->pattern->n; column++)
        if ((lower[column] >= level) & (held[column] != NONE)) {
            rows[held[column]].owner = NONE;
            held[column] = NONE;
            dismissed++;
        }
    a->present -= dismissed;
    a->free.is_kept &= dismissed == 0;
}

void augmenter_mark_free_side(Augmenter *a) {
    begin_search(a);
    backward_mark_all(a);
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
