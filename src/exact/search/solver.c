#include <string.h>

#include "exact/search/solver.h"

enum { MOST_ROWS_KEPT = 256 }; /* since each of its rows gets a copy */

void solver_add_goal(Solver *s, Aim aim) {
    int32_t lower = aim.is_state ? 0 : s->floor[aim.position];
    if (!aim.is_state)
        s->goal_of_row[aim.position] = s->goal_count;
    s->goals[s->goal_count++] = (Goal){aim, {lower, NO_ATTACK}, NO_ATTACK, .stride = 1};
}

void solver_add_goals(Solver *s, Target target, Axis axis) {
    const System *system = s->system;
    if (target.kind == ON_STATE)
        solver_add_goal(s, (Aim){true, target.position});
    if (target.kind == THROUGH_SENSOR && system->merged_as[target.position] != NONE)
        solver_add_goal(s, (Aim){false, system->merged_as[target.position]});
    int32_t count = axis == ROWS ? system->m : system->matrix->pattern->n;
    for (int32_t line = 0; target.kind == ANY_ATTACK && line < count; line++)
        if (axis == COLUMNS || system->weight[line] > 0)
            solver_add_goal(s, (Aim){axis == COLUMNS, line});
}

Status solver_init(Context *ctx, Solver *s, const System *system, Purpose purpose,
                   double deadline) {
    *s = (Solver){ctx,
                  system,
                  purpose,
                  deadline,
                  .best_size = NO_ATTACK,
                  .ceiling = NO_ATTACK,
                  .allowance = FIRST_ALLOWANCE};
    s->goals =
        ARENA_ARRAY(&s->memory, Goal, MAX(system->m, system->n + system->matrix->difference_count));
    s->goal_of_row = arena_filled(&s->memory, system->m + 1, NONE);
    s->floor = ARENA_ARRAY(&s->memory, int32_t, system->m + 1);
    s->workers = ARENA_ZEROED(&s->memory, Worker, context_threads(ctx));
    if (s->memory.failed)
        return OUT_OF_MEMORY(ctx);
    for (int32_t row = 0; row <= system->m; row++)
        s->floor[row] = system->weight[row] == PROTECTED ? NO_ATTACK : system->weight[row];
    TRY(book_init(ctx, &s->book, system));
    s->ground = (Ground){system, s->floor, &s->book, .lessons.row_count = system->m};
    while (s->worker_count < context_threads(ctx)) {
        Worker *worker = &s->workers[s->worker_count++];
        *worker = (Worker){ctx, &s->deadline, s->worker_count == 1 ? &s->progress : NULL};
        TRY(searcher_init(ctx, &worker->searcher, &s->ground, worker_must_stop, worker_is_late,
                          worker));
    }
    return SPC_OK;
}

void solver_free(Solver *s) {
    for (int i = 0; i < s->worker_count; i++)
        searcher_free(&s->workers[i].searcher);
    for (size_t i = 0; i < s->found_count; i++)
        positions_free(&s->found[i]);
    free(s->found);
    for (int32_t goal = 0; s->kept && goal < s->goal_count; goal++)
        positions_free(&s->kept[goal].rows);
    book_free(&s->book);
    lessons_free(&s->ground.lessons);
    flat_sketch_free(&s->ground.sketch);
    positions_free(&s->best);
    arena_free(&s->memory);
}

Status solver_keep_attacks(Solver *s) {
    s->kept = ARENA_ARRAY(&s->memory, KeptAttack, s->goal_count);
    if (!s->kept)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t goal = 0; goal < s->goal_count; goal++)
        s->kept[goal] = (KeptAttack){NO_ATTACK};
    return SPC_OK;
}

void solver_look_below(Solver *s, int32_t ceiling) {
    s->ceiling = ceiling;
    for (int32_t goal = 0; s->purpose == ANY_BELOW && goal < s->goal_count; goal++) {
        s->goals[goal].stride = ceiling;
        s->goals[goal].rooted = true;
    }
}

/* Lines that tie with the last are settled too, so that which are shown depends on no search. */
Status solver_look_at_top(Solver *s) {
    AUTO(positions_free) Positions uppers = {0};
    for (const Goal *goal = s->goals; s->top > 0 && goal < s->goals + s->goal_count; goal++) {
        int32_t lines = goal->aim.is_state ? 1 : s->system->members[goal->aim.position];
        for (int32_t i = 0; i < lines && goal->bounds.upper < s->ceiling; i++)
            TRY(positions_add(s->ctx, &uppers, goal->bounds.upper));
    }
    if (s->top <= 0 || uppers.count < s->top)
        return SPC_OK;
    sort_ascending(uppers.at, uppers.count);
    s->ceiling = uppers.at[s->top - 1] + 1;
    return SPC_OK;
}

void solver_raise_goal(Solver *s, int32_t goal, int32_t lower) {
    Bounds *bounds = &s->goals[goal].bounds;
    lower = lower > s->system->total_weight ? NO_ATTACK : lower;
    bounds->lower = MIN(MAX(bounds->lower, lower), bounds->upper);
}

void solver_raise_row(Solver *s, int32_t row, int32_t lower) {
    s->floor[row] = MAX(s->floor[row], lower);
    if (s->goal_of_row[row] != NONE)
        solver_raise_goal(s, s->goal_of_row[row], lower);
}

static Status copy_rows(Context *ctx, const Positions *rows, Positions *copy) {
    copy->count = 0;
    for (int32_t i = 0; i < rows->count; i++)
        TRY(positions_add(ctx, copy, rows->at[i]));
    return SPC_OK;
}

/* An attack is a fact, so it also overrides a lower bound that rounding has pushed too high. */
void solver_attain(Solver *s, int32_t goal, int32_t size) {
    Bounds *bounds = &s->goals[goal].bounds;
    *bounds = (Bounds){MIN(bounds->lower, size), MIN(bounds->upper, size)};
}

static Status keep_attack(Solver *s, const Positions *rows, int32_t size) {
    for (int32_t i = 0; i < rows->count && rows->count <= MOST_ROWS_KEPT; i++) {
        int32_t goal = s->goal_of_row[rows->at[i]];
        if (goal == NONE || size >= s->kept[goal].size)
            continue;
        s->kept[goal].size = size;
        TRY(copy_rows(s->ctx, rows, &s->kept[goal].rows));
    }
    return SPC_OK;
}

Status solver_offer(Solver *s, const Positions *rows, int32_t goal) {
    int32_t size = system_attack_size(s->system, rows);
    if (size == NO_ATTACK || (size >= s->ceiling && s->purpose != EACH_GOAL))
        return SPC_OK;
    if (s->purpose == ANY_BELOW) {
        if (rows->count == 0)
            return SPC_OK; /* what no row sees is for the elimination to find */
        if (!RESERVE(s->found, s->found_capacity, s->found_count + 1))
            return OUT_OF_MEMORY(s->ctx);
        s->found[s->found_count] = (Positions){0};
        return copy_rows(s->ctx, rows, &s->found[s->found_count++]);
    }
    if (s->kept)
        TRY(keep_attack(s, rows, size));
    for (int32_t i = rows->count - 1; i >= 0; i--)
        if (s->goal_of_row[rows->at[i]] != NONE) {
            goal = s->goal_of_row[rows->at[i]];
            solver_attain(s, goal, size);
        }
    if (goal != NONE)
        solver_attain(s, goal, size);
    if (goal == NONE || s->purpose != LEAST_GOAL || size >= s->best_size)
        return SPC_OK;
    s->best_size = size;
    s->best_goal = goal;
    return copy_rows(s->ctx, rows, &s->best);
}

static Status offer_column(Solver *s, int32_t column, int32_t goal, Positions *rows) {
    Vector v = s->system->columns[column];
    rows->count = 0;
    for (int32_t k = 0; k < v.count; k++)
        TRY(positions_add(s->ctx, rows, v.at[k].index));
    return solver_offer(s, rows, goal);
}

Status solver_offer_columns(Solver *s) {
    AUTO(positions_free) Positions rows = {0};
    bool of_states = solver_aims_at_states(s);
    for (int32_t column = 0; !of_states && column < s->system->n; column++)
        TRY(offer_column(s, column, NONE, &rows));
    for (int32_t goal = 0; of_states && goal < s->goal_count; goal++) {
        int32_t ends[2];
        system_state_ends(s->system, s->goals[goal].aim.position, ends);
        TRY(offer_column(s, ends[0], goal, &rows));
    }
    return SPC_OK;
}

Status solver_offer_within(Solver *s, int32_t goal, const Positions *rows, Scalar *x,
                           bool *exists) {
    Searcher *searcher = &s->workers->searcher;
    worker_allow(s->workers, INT64_MAX / 2, NULL, 0);
    searcher->best_size = NO_ATTACK;
    *exists = searcher_within(searcher, s->goals[goal].aim, rows, SIZE_MAX, x) == ATTAINED;
    return *exists ? solver_offer(s, &searcher->best, goal) : SPC_OK;
}

bool solver_ran_short(const Solver *s) {
    const Tableau *t = &s->workers->searcher.finder.tableau;
    return t->full || t->was_full;
}

Bounds goal_bounds(const Solver *s, int32_t goal) {
    Bounds bounds = s->goals[goal].bounds;
    int32_t cap = MIN(MIN(s->best_size, s->ceiling), s->goals[goal].cap);
    return (Bounds){MIN(bounds.lower, cap), MIN(bounds.upper, cap)};
}

bool solver_is_open(const Solver *s, int32_t goal) {
    return bounds_certainty(goal_bounds(s, goal)) == BOUNDED;
}

int32_t solver_open_count(const Solver *s) {
    int32_t open = 0;
    for (int32_t goal = 0; goal < s->goal_count; goal++)
        open += solver_is_open(s, goal);
    return open;
}

bool solver_may_go_on(const Solver *s) {
    return context_has_time(s->ctx, s->deadline);
}

Bounds solver_least(const Solver *s) {
    Bounds least = {s->best_size, s->best_size};
    for (int32_t goal = 0; goal < s->goal_count; goal++)
        least.lower = MIN(least.lower, s->goals[goal].bounds.lower);
    return least;
}
