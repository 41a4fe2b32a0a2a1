#include "plan/goal_plan.h"

#include <math.h>
#include <string.h>

#include "analysis/attack.h"
#include "cover/zero_one_parts.h"
#include "plan/attack_cuts.h"
#include "plan/goal_check.h"

enum { FIRST_EFFORT = 16, GREAT_EFFORT = 1000, MENDING_EFFORT = 50, ROUNDS_BETWEEN_MENDING = 4 };
static const double GRACE_SECONDS = 1, SHARE_FOR_MENDING = 0.25, SHARE_FOR_A_ROUND = 0.3;

enum { MOST_IDLE_POLISHES = 2, LARGE_PROGRAM = 1000, RARE_GAIN = 100 };
static const double SHARE_FOR_POLISH = 0.04, SHARE_HELD = 0.7, POLISHED_GAP = 1.06;

/* With less time than this, a rough plan comes before the search for the best. */
static const double SHORT_SECONDS = 15;

typedef struct {
    GoalSearch *search;
    bool keeps_lower_target;
    /* By variable. `best` is checked, and marks its weak assets; `full` has all that is on offer.
     */
    int32_t *best, *trial, *fixed, *full;
    double *costs, *weights;
    Verdict verdict, of_best;
    bool has_best;
    Rng rng;
    double deadline;
} GoalPlanner;

/* What is made least, and perhaps what is capped meanwhile. */
typedef struct {
    const double *prices, *load;
    double cap, lower;
    bool is_proved;
} Objective;

void goal_search_free(GoalSearch *s) {
    demands_free(&s->demands);
    cover_free(&s->cover);
    inequalities_free(&s->rows);
    positions_free(&s->source);
    arena_free(&s->memory);
}

static Status search_init(GoalSearch *s) {
    const Choices *c = &s->choices;
    Arena *memory = &s->memory;
    s->copies = c->repeatable ? c->target : 1;
    TRY(pattern_check_size(s->ctx, (int64_t)c->items * s->copies, 1, 0));
    s->first_excuse = c->items * s->copies;
    s->variable_count = s->first_excuse + s->request->goal.assets->states.count;
    int32_t *most = ARENA_ZEROED(memory, int32_t, c->items),
            *worth = ARENA_ZEROED(memory, int32_t, c->items);
    s->counts = ARENA_ZEROED(memory, int32_t, c->items);
    s->state_in_all = ARENA_ARRAY(memory, int32_t, s->all_rows->n);
    s->shift = ARENA_ZEROED(memory, double, s->all_rows->n);
    s->effect = ARENA_ZEROED(memory, double, s->all_rows->m);
    s->effect_size = ARENA_ZEROED(memory, double, s->all_rows->m);
    s->shares = ARENA_ZEROED(memory, double, s->first_excuse);
    s->taken = ARENA_ZEROED(memory, int32_t, MAX(c->matrices->device_count, s->all_rows->m));
    if (memory->failed)
        return OUT_OF_MEMORY(s->ctx);
    find_worth(c, s->counts, worth);
    for (int32_t item = 0; item < c->items; item++)
        most[item] = isinf(c->costs[item]) ? 0 : s->copies;
    s->cover = (Cover){c->items, c->costs, most, worth};
    for (int32_t v = 0; v < s->first_excuse; v++)
        if (v % s->copies > 0 && most[v / s->copies] > 0) { /* a copy needs the one before it */
            TRY(inequalities_add(s->ctx, &s->rows, v - 1, 1));
            TRY(inequalities_add(s->ctx, &s->rows, v, -1));
            TRY(inequalities_close(s->ctx, &s->rows, 0));
        }
    return demands_init(s->ctx, &s->demands, c, &s->cover);
}

static Status planner_init(GoalPlanner *p) {
    GoalSearch *s = p->search;
    int32_t count = s->variable_count;
    p->best = ARENA_ZEROED(&s->memory, int32_t, count);
    p->trial = ARENA_ZEROED(&s->memory, int32_t, count);
    p->fixed = ARENA_ZEROED(&s->memory, int32_t, count);
    p->full = ARENA_ZEROED(&s->memory, int32_t, count);
    p->costs = ARENA_ZEROED(&s->memory, double, count);
    p->weights = ARENA_ZEROED(&s->memory, double, count);
    p->verdict.is_weak = ARENA_ZEROED(&s->memory, int32_t, count - s->first_excuse);
    if (s->memory.failed)
        return OUT_OF_MEMORY(s->ctx);
    for (int32_t v = 0; v < s->first_excuse; v++) {
        p->full[v] = s->cover.most[v / s->copies] > 0;
        p->costs[v] = p->full[v] ? s->cover.cost[v / s->copies] : 0;
    }
    for (int32_t v = s->first_excuse; v < count; v++)
        p->weights[v] = s->request->goal.weights[v - s->first_excuse];
    return SPC_OK;
}

static double total(const GoalPlanner *p, const double *prices, const int32_t *choice) {
    return sum_of_chosen(prices, choice, p->search->variable_count);
}

static void copy_choice(const GoalPlanner *p, int32_t *to, const int32_t *from) {
    memcpy(to, from, (size_t)p->search->variable_count * sizeof *to);
}

static bool is_better(const GoalPlanner *p, const int32_t *choice) {
    double own = total(p, p->weights, choice), best = total(p, p->weights, p->best);
    return !p->has_best || !is_within_cap(best, own) ||
           (is_within_cap(own, best) && total(p, p->costs, choice) < total(p, p->costs, p->best));
}

static Status check_lower_target(GoalPlanner *p) {
    GoalSearch *s = p->search;
    s->choices.target--;
    s->may_excuse = false;
    Status status = check_choice(s, p->trial, true, p->deadline, &p->verdict);
    s->may_excuse = true;
    s->choices.target++;
    return status;
}

/* Analyses the trial, and keeps it if it is the best so far. */
static Status try_trial(GoalPlanner *p, bool cuts) {
    GoalSearch *s = p->search;
    if (p->keeps_lower_target && cuts) {
        TRY(check_lower_target(p));
        if (p->verdict.weak_count > 0)
            return SPC_OK;
    }
    TRY(check_choice(s, p->trial, cuts, p->deadline, &p->verdict));
    if (p->verdict.weak_count > 0 && !s->may_excuse)
        return SPC_OK;
    for (int32_t v = s->first_excuse; v < s->variable_count; v++)
        p->trial[v] = p->verdict.is_weak[v - s->first_excuse];
    if (is_better(p, p->trial)) {
        copy_choice(p, p->best, p->trial);
        p->of_best = p->verdict;
        p->has_best = true;
    }
    return SPC_OK;
}

static ZeroOne program_for(const GoalPlanner *p, const Objective *o, int64_t effort, double end) {
    double share = effort < GREAT_EFFORT ? SHARE_FOR_A_ROUND : 1 - SHARE_FOR_A_ROUND;
    double deadline = clock_seconds() + share * (p->deadline - clock_seconds());
    return (ZeroOne){&p->search->rows, p->search->variable_count, o->prices, o->load,
                     o->cap,           fmin(deadline, end),       effort,    p->trial};
}

/* With most of the trial held, the rest of a large program falls into parts that can be solved. */
static Status polish(GoalPlanner *p, const Objective *o, double end) {
    GoalSearch *s = p->search;
    ZeroOne program = program_for(
        p, o, FIRST_EFFORT,
        fmin(end, clock_seconds() + SHARE_FOR_POLISH * (p->deadline - clock_seconds())));
    for (int idle = 0;
         idle < MOST_IDLE_POLISHES && context_has_time(p->search->ctx, program.deadline); idle++) {
        double before = total(p, o->prices, p->trial);
        for (int32_t v = 0; v < s->variable_count; v++)
            p->fixed[v] = p->trial[v] && rng_unit(&p->rng) < SHARE_HELD;
        TRY(zero_one_solve(s->ctx, &program, p->fixed));
        idle = total(p, o->prices, p->trial) < before ? -1 : idle;
    }
    return SPC_OK;
}

/* Only adds to the trial, until nothing is weak. */
static Status mend(GoalPlanner *p, const Objective *o, int64_t effort) {
    GoalSearch *s = p->search;
    for (size_t known = 0;
         known < s->rows.count && context_has_time(p->search->ctx, p->deadline);) {
        ZeroOne program = program_for(p, o, effort, p->deadline);
        known = s->rows.count;
        copy_choice(p, p->fixed, p->trial);
        copy_choice(p, p->trial, p->full);
        TRY(zero_one_solve(s->ctx, &program, p->fixed));
        if (is_better(p, p->trial))
            TRY(try_trial(p, true));
    }
    return SPC_OK;
}

static Status optimise(GoalPlanner *p, Objective *o) {
    GoalSearch *s = p->search;
    double end =
        p->deadline - (s->may_excuse ? 0.05 : SHARE_FOR_MENDING) * (p->deadline - clock_seconds());
    int64_t effort = FIRST_EFFORT;
    size_t gained = s->rows.count;
    for (int round = 0; !o->is_proved && context_has_time(p->search->ctx, end); round++) {
        /* While a large program still gains much each round, rounding its relaxation is enough. */
        bool is_hasty =
            !s->may_excuse && s->rows.count > LARGE_PROGRAM && gained * RARE_GAIN > s->rows.count;
        ZeroOne program = program_for(p, o, is_hasty ? 0 : effort, end);
        size_t known = s->rows.count;
        copy_choice(p, p->trial, p->best);
        TRY(zero_one_solve(s->ctx, &program, NULL));
        o->lower = fmax(o->lower, program.lower);
        if (!s->may_excuse && total(p, o->prices, p->trial) > POLISHED_GAP * o->lower)
            TRY(polish(p, o, end));
        double promised = total(p, o->prices, p->trial);
        if (promised < total(p, o->prices, p->best))
            TRY(try_trial(p, true));
        gained = s->rows.count - known;
        bool has_learnt = gained > 0;
        if (has_learnt && !s->may_excuse &&
            ((round + 1) % ROUNDS_BETWEEN_MENDING == 0 || !context_has_time(p->search->ctx, end)))
            TRY(mend(p, o, MENDING_EFFORT));
        o->is_proved = is_within_cap(total(p, o->prices, p->best), o->lower);
        if (!has_learnt && (program.is_optimal || effort > INT32_MAX))
            break; /* either it is proved, or no analysis can tell */
        effort *= has_learnt ? 1 : 4;
    }
    return SPC_OK;
}

/* With every candidate, some asset is still weak. */
static Status put_obstacle(GoalPlanner *p, Plan *plan) {
    GoalSearch *s = p->search;
    AUTO(positions_free) Positions chosen = {0};
    plan->certainty = IMPOSSIBLE;
    plan->blocked = p->verdict.weakest;
    plan->least_exposure = p->verdict.weakest_exposure;
    plan->obstacle.size = (Bounds){s->choices.target, NO_ATTACK};
    TRY(apply_variables(s, p->full, &chosen, &plan->obstacle_in));
    Target target = {ON_STATE, asset_state_in(s, plan->blocked, plan->obstacle_in)};
    return isfinite(plan->least_exposure)
               ? SPC_OK
               : analyse_attack(s->ctx, plan->obstacle_in, s->question, target, &plan->obstacle);
}

static Status find_cheapest(GoalPlanner *p, Plan *plan) {
    Objective cost = {p->costs, .is_proved = p->has_best};
    if (!p->has_best) {
        /* No answer is of use without a plan. */
        p->deadline = fmax(p->deadline, clock_seconds() + 2 * GRACE_SECONDS);
        copy_choice(p, p->trial, p->full);
        TRY(try_trial(p, false));
    }
    if (!p->has_best)
        return p->verdict.weakest == NONE ? SPC_OK : put_obstacle(p, plan);
    if (!cost.is_proved && !context_has_time(p->search->ctx, p->deadline - SHORT_SECONDS)) {
        memset(p->trial, 0, (size_t)p->search->variable_count * sizeof *p->trial);
        TRY(mend(p, &cost, 0));
    }
    Status status = optimise(p, &cost);
    plan->lower = cost.lower;
    plan->certainty = cost.is_proved ? PROVED : BOUNDED;
    return status;
}

static Status spend_budget(GoalPlanner *p, const Plan *kept, Plan *plan) {
    GoalSearch *s = p->search;
    for (int32_t i = 0, copy = 0; kept && i < kept->chosen.count; i++) {
        copy = i > 0 && kept->chosen.at[i] == kept->chosen.at[i - 1] ? copy + 1 : 0;
        p->trial[kept->chosen.at[i] * s->copies + copy] = 1;
    }
    p->keeps_lower_target = kept;
    p->has_best = p->has_best && !kept;
    if (kept)
        TRY(try_trial(p, false));
    Objective weakness = {p->weights, p->costs, s->request->goal.budget};
    Status status = optimise(p, &weakness);
    plan->least_weakness = weakness.lower;
    Objective cost = {p->costs, p->weights, total(p, p->weights, p->best)};
    if (status == SPC_OK && weakness.is_proved)
        status = optimise(p, &cost);
    plan->lower = cost.lower;
    plan->certainty = cost.is_proved ? PROVED : BOUNDED;
    return status;
}

static Status search_plan(GoalPlanner *p, const Plan *kept, Plan *plan) {
    GoalSearch *s = p->search;
    s->choice = p->trial;
    TRY(cut_single_states(s));
    TRY(try_trial(p, true));
    plan->exposure_before = p->verdict.worst_exposure;
    plan->weakness_before = sum_of_chosen(s->request->goal.weights, p->verdict.is_weak,
                                          s->variable_count - s->first_excuse);
    return s->may_excuse ? spend_budget(p, kept, plan) : find_cheapest(p, plan);
}

Status plan_for_goal(GoalSearch *s, const Plan *kept, Plan *plan) {
    GoalPlanner p = {s, .rng = {ANALYSIS_SEED},
                     .deadline = fmax(s->choices.deadline, clock_seconds() + GRACE_SECONDS)};
    *plan = (Plan){BOUNDED, .target = s->choices.target, .exposure_before = NAN, .exposure = NAN};
    s->may_excuse = isfinite(s->request->goal.budget);
    TRY(search_init(s));
    TRY(planner_init(&p));
    Status status = search_plan(&p, kept, plan);
    if (status != SPC_CANCELLED)
        TRY(status);
    if (!p.has_best)
        return SPC_OK;
    TRY(apply_variables(s, p.best, &plan->chosen, NULL));
    for (int32_t v = s->first_excuse; v < s->variable_count; v++)
        if (p.best[v])
            TRY(positions_add(s->ctx, &plan->weak, v - s->first_excuse));
    plan->cost = total(&p, p.costs, p.best);
    plan->weakness = total(&p, p.weights, p.best);
    plan->lower = plan->certainty == PROVED ? plan->cost : fmin(plan->lower, plan->cost);
    plan->least_weakness =
        plan->certainty == PROVED ? plan->weakness : fmin(plan->least_weakness, plan->weakness);
    plan->exposure = p.of_best.worst_exposure;
    plan->fragility = p.of_best.fragility;
    plan->reaches_target = plan->weak.count == 0;
    plan->is_checked = true;
    return SPC_OK;
}
