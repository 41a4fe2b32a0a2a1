#include <omp.h>

#include "exact/search/rounds.h"

enum {
    /* A few hard goals are each cut into parts, so that they too fill the cores. */
    FEW_GOALS = 24,
    SPLIT_FROM = 1 << 23,
    PARTS = 16,
    NARROW_GAP = 3,
    WIDE_GAP = 6,
    BATCHES = 32,
    SMALLEST_BATCH = 6,
    FEW_ROWS = 50, /* which are not worth threads at first */
};

typedef struct {
    int32_t goal, part, parts;
    Goal state;
    int64_t allowance;
    bool ran_out;
    Positions lessons;
    Positions attack; /* empty unless it beats the goal's upper bound */
} Task;

typedef struct {
    Task *tasks;
    size_t count;
} Round;

static void round_free(Round *round) {
    for (size_t i = 0; i < round->count; i++) {
        positions_free(&round->tasks[i].attack);
        positions_free(&round->tasks[i].lessons);
    }
    free(round->tasks);
}

/* A goal whose bounds are far apart is unlikely to be settled, so it gets a smaller share. */
static int64_t allowance_of(const Solver *s, int32_t goal) {
    Bounds bounds = goal_bounds(s, goal);
    int gap = s->purpose == EACH_GOAL ? MIN(bounds.upper - bounds.lower, WIDE_GAP) : 0;
    return MAX(s->allowance >> 2 * MAX(gap - NARROW_GAP, 0), FIRST_ALLOWANCE);
}

static bool is_due(const Solver *s, int32_t goal) {
    return solver_is_open(s, goal) && s->goals[goal].exhausted < allowance_of(s, goal);
}

/* Raises the lower bound by one decision, or lowers the upper. False if the allowance ran out. */
static bool advance(const Solver *s, Worker *w, Task *task) {
    Searcher *searcher = &w->searcher;
    Goal *goal = &task->state;
    int32_t highest = MIN(goal->bounds.upper - 1, s->system->total_weight);
    Query query = {goal->aim,
                   goal->rooted ? MIN(goal->bounds.lower + goal->stride - 1, highest) : highest,
                   solver_takes_any(s) ? goal->aim.position : 0,
                   task->part,
                   task->parts,
                   !goal->rooted};
    int64_t work = searcher->finder.tableau.work;
    SearchVerdict verdict = searcher_decide(searcher, query);
    work = searcher->finder.tableau.work - work;
    goal->bounds.upper = searcher->best_size;
    int32_t lower = verdict == REFUTED ? query.limit + 1
                    : query.root_only  ? searcher->root_bound
                                       : 0;
    goal->bounds.lower =
        MAX(goal->bounds.lower, lower > s->system->total_weight ? NO_ATTACK : lower);
    /* While a step costs little more than the last, longer ones waste less. */
    if (goal->rooted && verdict == REFUTED && task->parts == 1)
        goal->stride = 2 * work < 3 * goal->last_work ? MIN(2 * goal->stride, PROTECTED)
                                                      : MAX(goal->stride / 2, 1);
    if (verdict != UNSETTLED)
        goal->last_work = verdict == REFUTED ? work : 0;
    goal->rooted = true;
    return verdict != UNSETTLED || query.root_only;
}

/* A decision that is cut short is lost, and each takes more work than the one before. */
static bool is_hopeless(const Worker *w, const Task *task) {
    return task->parts == 1 &&
           2 * task->state.last_work > w->stop_at - w->searcher.finder.tableau.work;
}

static void run_task(const Solver *s, Worker *w, Task *task, atomic_int *attained_by) {
    Goal *goal = &task->state;
    int32_t upper = w->searcher.best_size = goal->bounds.upper;
    worker_allow(w, task->parts > 1 ? task->allowance / 4 : task->allowance, attained_by,
                 task->part);
    do
        task->ran_out = is_hopeless(w, task) || !advance(s, w, task);
    while (!task->ran_out && task->parts == 1 && goal->bounds.lower < goal->bounds.upper &&
           !(s->purpose == ANY_BELOW && goal->bounds.upper < upper));
    Positions text = w->searcher.lessons.text;
    lessons_clear(&w->searcher.lessons);
    w->searcher.lessons.text = (Positions){0};
    task->lessons = text;
    if (goal->bounds.upper == upper)
        return;
    task->attack = w->searcher.best;
    w->searcher.best = (Positions){0};
    for (int first = attained_by ? *attained_by : 0; task->part < first;)
        atomic_compare_exchange_weak(attained_by, &first, task->part);
}

/* Among equals the order is scattered, so that neighbours fall in different batches. */
static int weakest_first(const void *a, const void *b) {
    const Task *left = a, *right = b;
    if (left->state.bounds.lower != right->state.bounds.lower)
        return left->state.bounds.lower - right->state.bounds.lower;
    if (left->goal == right->goal)
        return left->part - right->part;
    return rng_next(&(Rng){(uint64_t)left->goal}) < rng_next(&(Rng){(uint64_t)right->goal}) ? -1
                                                                                            : 1;
}

static Status plan_round(Solver *s, Round *round, int32_t *open) {
    int32_t due = 0;
    *open = 0;
    for (int32_t goal = 0; goal < s->goal_count; goal++) {
        *open += solver_is_open(s, goal);
        due += is_due(s, goal);
    }
    int32_t parts = *open <= FEW_GOALS && s->allowance >= SPLIT_FROM ? PARTS : 1;
    round->tasks = mem_alloc((size_t)due * (size_t)parts, sizeof *round->tasks);
    if (!round->tasks)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t goal = 0; goal < s->goal_count; goal++)
        for (int32_t part = 0; part < parts && is_due(s, goal); part++) {
            Task *task = &round->tasks[round->count++];
            *task =
                (Task){goal, part, parts, s->goals[goal], allowance_of(s, goal), .ran_out = true};
            task->state.bounds = goal_bounds(s, goal);
        }
    qsort(round->tasks, round->count, sizeof *round->tasks, weakest_first);
    return SPC_OK;
}

/* Merges the parts of one goal. Those after the first with an attack were cut short at a moment
 * that depends on the threads, so they are ignored. */
static Status merge_goal(Solver *s, Task *parts) {
    Goal *goal = &s->goals[parts->goal];
    int32_t lower = NO_ATTACK, part = 0;
    bool ran_out = false;
    for (; part < parts->parts && parts[part].attack.count == 0; part++) {
        lower = MIN(lower, parts[part].state.bounds.lower);
        ran_out |= parts[part].ran_out;
    }
    for (int32_t i = 0; i <= MIN(part, parts->parts - 1); i++) {
        s->lacked_memory |= !lessons_add_all(&s->ground.lessons, &parts[i].lessons);
        positions_free(&parts[i].lessons);
    }
    if (part < parts->parts) {
        TRY(solver_offer(s, &parts[part].attack, parts->goal));
        lower = parts->parts == 1 ? parts->state.bounds.lower : 0;
        ran_out = parts->parts == 1 && parts->ran_out;
    }
    goal->rooted = parts->state.rooted;
    goal->last_work = parts->state.last_work;
    goal->stride = ran_out && s->purpose != ANY_BELOW ? 1 : parts->state.stride;
    goal->exhausted = ran_out ? parts->allowance : 0;
    if (s->purpose == EACH_GOAL && !goal->aim.is_state)
        solver_raise_row(s, goal->aim.position, MIN(lower, goal->bounds.upper));
    solver_raise_goal(s, parts->goal, lower);
    return SPC_OK;
}

static void describe_progress(Solver *s, int32_t open) {
    Bounds least = solver_least(s);
    s->progress = (Progress){"searching",
                             s->goal_count - open,
                             s->purpose == EACH_GOAL ? s->goal_count : 0,
                             s->purpose == LEAST_GOAL,
                             least.lower,
                             least.upper};
}

/* What one batch proves shortens the searches of the next. A batch of parts is of one goal. */
static Status run_batch(Solver *s, Task *tasks, size_t count) {
    atomic_int attained_by = PARTS;
    for (size_t i = 0; i < count; i++)
        tasks[i].state.bounds = goal_bounds(s, tasks[i].goal);
#pragma omp parallel for schedule(dynamic)                                                         \
    num_threads(s->worker_count) if (s->system->m > FEW_ROWS || s->allowance > FIRST_ALLOWANCE)
    for (size_t i = 0; i < count; i++)
        if (tasks[i].state.bounds.lower < tasks[i].state.bounds.upper && solver_may_go_on(s))
            run_task(s, &s->workers[omp_get_thread_num()], &tasks[i],
                     tasks[i].parts > 1 ? &attained_by : NULL);
    for (size_t i = 0; i < count; i += (size_t)tasks[i].parts)
        TRY(merge_goal(s, &tasks[i]));
    return SPC_OK;
}

static void warn_if_memory_lacked(Solver *s) {
    for (const Worker *w = s->workers; w < s->workers + s->worker_count; w++)
        s->lacked_memory |=
            w->searcher.finder.tableau.was_full || w->searcher.scribe.tableau.was_full;
    if (s->lacked_memory)
        context_warn(s->ctx, "parts of the search ran out of memory; what is proved still holds");
}

Status solver_round(Solver *s) {
    AUTO(round_free) Round round = {0};
    int32_t open;
    TRY(plan_round(s, &round, &open));
    if (round.count == 0 && open > 0)
        s->allowance *= 4;
    describe_progress(s, open);
    size_t parts = round.count > 0 ? (size_t)round.tasks->parts : 1;
    size_t batch = parts > 1 ? parts : MAX(SMALLEST_BATCH, round.count / BATCHES);
    for (size_t first = 0; first < round.count && solver_may_go_on(s); first += batch)
        TRY(run_batch(s, round.tasks + first, MIN(batch, round.count - first)));
    warn_if_memory_lacked(s);
    return SPC_OK;
}

bool solver_needs_round(const Solver *s, int64_t most) {
    return s->allowance <= most && s->found_count == 0 && solver_may_go_on(s) &&
           solver_open_count(s) > 0;
}

Status solver_run(Solver *s, int64_t most) {
    TRY(solver_look_at_top(s));
    while (solver_needs_round(s, most)) {
        TRY(solver_round(s));
        TRY(solver_look_at_top(s));
    }
    return SPC_OK;
}
