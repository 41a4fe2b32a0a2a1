#include "exact/plan/harden.h"

#include <string.h>

#include "cover/greedy.h"
#include "cover/solve.h"
#include "exact/plan/examiner.h"

enum { FIRST_EFFORT = 64, ROUNDS_BETWEEN_MENDING = 8 };
/* A first plan may take this long whatever the limit, since no answer is of use without one. */
static const double GRACE_SECONDS = 1;
static const double SHARE_FOR_MENDING = 0.15;

typedef struct {
    Context *ctx;
    const Choices *choices;
    Cover cover;
    Demands demands;
    Rounds rounds;
    Examiner *examiners;
    int examiner_count;
    int32_t *by_cost;
    int32_t *choice, *trial, *best; /* by item */
    int32_t checked;                /* the constraints that are known to be within reach */
    bool has_best, is_impossible, is_proved;
    Cost lower;
    Arena memory;
} Planner;

static void planner_free(Planner *p) {
    for (int i = 0; i < p->examiner_count; i++)
        examiner_free(&p->examiners[i]);
    demands_free(&p->demands);
    cover_free(&p->cover);
    rounds_free(&p->rounds);
    arena_free(&p->memory);
}

static int cheapest_first(const void *a, const void *b, void *planner) {
    const Choices *c = ((const Planner *)planner)->choices;
    int32_t left = *(const int32_t *)a, right = *(const int32_t *)b;
    if (c->costs[left] != c->costs[right])
        return c->costs[left] < c->costs[right] ? -1 : 1;
    if (c->ties_well && c->ties_well[left] != c->ties_well[right])
        return c->ties_well[left] ? -1 : 1;
    return left - right;
}

static void list_items(Planner *p, int32_t *most) {
    const Choices *c = p->choices;
    size_t count = 0;
    for (int32_t item = 0; item < p->cover.items; item++) {
        if (isinf(c->costs[item]))
            continue;
        most[item] = c->repeatable ? c->target : 1;
        p->by_cost[count++] = item;
    }
    qsort_r(p->by_cost, count, sizeof *p->by_cost, cheapest_first, p);
    p->by_cost[count] = NONE;
}

static Status planner_init(Context *ctx, Planner *p, const Choices *c) {
    int32_t items = c->items;
    *p = (Planner){ctx, c, .rounds.effort = FIRST_EFFORT};
    int32_t *most = ARENA_ZEROED(&p->memory, int32_t, items);
    int32_t *worth = ARENA_ZEROED(&p->memory, int32_t, items);
    int32_t *last_device = ARENA_ZEROED(&p->memory, int32_t, items);
    p->by_cost = ARENA_ZEROED(&p->memory, int32_t, items + 1); /* it ends in NONE */
    p->choice = ARENA_ZEROED(&p->memory, int32_t, items);
    p->trial = ARENA_ZEROED(&p->memory, int32_t, items);
    p->best = ARENA_ZEROED(&p->memory, int32_t, items);
    p->examiners = ARENA_ARRAY(&p->memory, Examiner, c->matrix_count);
    if (p->memory.failed)
        return OUT_OF_MEMORY(ctx);
    p->cover = (Cover){items, c->costs, most, worth};
    find_worth(c, last_device, worth);
    list_items(p, most);
    TRY(demands_init(ctx, &p->demands, c, &p->cover));
    for (int i = 0; i < c->matrix_count; i++)
        TRY(examiner_init(ctx, &p->examiners[p->examiner_count++], &p->demands, &c->matrices[i],
                          p->by_cost));
    return c->hazards ? c->hazards->foresee(c->hazards->owner, &p->demands) : SPC_OK;
}

static void copy_choice(const Planner *p, int32_t *to, const int32_t *from) {
    memcpy(to, from, (size_t)p->cover.items * sizeof *to);
}

static bool improves(const Planner *p, const int32_t *choice) {
    return !p->has_best || cover_cost(&p->cover, choice) < cover_cost(&p->cover, p->best);
}

/* Leaves in p->trial the choice with the completion that the first examiner to beat it gave. */
static Status test_choice(Planner *p, const int32_t *choice, double deadline, Outcome *outcome) {
    const Hazards *hazards = p->choices->hazards;
    const Examiner *e = NULL;
    *outcome = SAFE;
    for (int i = 0; i < p->examiner_count && *outcome == SAFE; i++) {
        e = &p->examiners[i];
        TRY(examine(&p->examiners[i], choice, deadline, outcome));
    }
    if (hazards && *outcome == SAFE)
        TRY(hazards->examine(hazards->owner, choice, deadline, &p->demands, outcome));
    for (; p->checked < p->cover.needs.count; p->checked++)
        p->is_impossible |= cover_shortfall(&p->cover, p->checked, p->cover.most) > 0;
    if (*outcome == SAFE && improves(p, choice)) {
        copy_choice(p, p->best, choice);
        p->has_best = true;
    }
    if (choice != p->trial)
        copy_choice(p, p->trial, choice);
    for (int32_t i = 0; e && i < e->completion.count; i++)
        p->trial[e->completion.at[i]]++;
    return SPC_OK;
}

/* Only adds to the trial, which gets to a safe one in the fewest tests. */
static Status mend(Planner *p, double deadline) {
    Outcome outcome = BEATEN;
    while (outcome == BEATEN && !p->is_impossible) {
        TRY(cover_repair(p->ctx, &p->cover, p->trial));
        if (!improves(p, p->trial) || !context_has_time(p->ctx, deadline))
            return SPC_OK;
        TRY(test_choice(p, p->trial, deadline, &outcome));
    }
    return SPC_OK;
}

/* Any plan has a completion of the empty choice, and enough candidates besides. The cheapest of
 * both are the cheapest of all such sets, as in any matroid. */
static Cost counting_bound(const Planner *p) {
    int64_t missing = examiner_fewest(p->examiners);
    Cost cost = cover_cost(&p->cover, p->trial);
    for (int32_t item = 0; item < p->cover.items; item++)
        missing -= p->trial[item];
    for (const int32_t *item = p->by_cost; *item != NONE && missing > 0; item++) {
        int64_t taken = MIN(missing, p->cover.most[*item] - p->trial[*item]);
        cost += (Cost)taken * p->cover.cost[*item];
        missing -= taken;
    }
    return cost;
}

static bool is_settled(const Planner *p) {
    return p->is_impossible || p->is_proved ||
           (p->has_best && p->lower >= cover_cost(&p->cover, p->best));
}

static Status find_first_plan(Planner *p) {
    double deadline =
        MAX(p->choices->deadline, clock_seconds() + (p->choices->only_bound ? 0 : GRACE_SECONDS));
    Outcome outcome;
    TRY(test_choice(p, p->choice, deadline, &outcome));
    p->lower = p->choices->matrices->device_of || p->examiner_count == 0 ? 0 : counting_bound(p);
    return outcome == BEATEN && !p->choices->only_bound ? mend(p, deadline) : SPC_OK;
}

/* Solves the program, and tests its solution. *outcome is SAFE if nothing new was learnt. */
static Status play_round(Planner *p, double deadline, Outcome *outcome) {
    TRY(cover_solve(p->ctx, &p->cover, deadline, &p->rounds, p->choice));
    p->lower = MAX(p->lower, p->rounds.lower);
    *outcome = SAFE;
    if (improves(p, p->choice))
        TRY(test_choice(p, p->choice, p->choices->deadline, outcome));
    p->is_proved = *outcome == SAFE && p->rounds.is_optimal;
    if (*outcome == SAFE)
        p->rounds.effort = MIN(4 * p->rounds.effort, INT32_MAX);
    return SPC_OK;
}

static Status optimise(Planner *p) {
    double end = p->choices->deadline, deadline = end - (end - clock_seconds()) * SHARE_FOR_MENDING;
    Outcome outcome = SAFE;
    for (int round = 1; !is_settled(p) && outcome != UNKNOWN; round++) {
        TRY(play_round(p, deadline, &outcome));
        bool is_last = !context_has_time(p->ctx, deadline);
        if (outcome == BEATEN && !is_settled(p) && (is_last || round % ROUNDS_BETWEEN_MENDING == 0))
            TRY(mend(p, end));
        if (is_last)
            break;
    }
    return SPC_OK;
}

Status exact_harden(Context *ctx, const Choices *c, Plan *plan) {
    AUTO(planner_free) Planner p = {0};
    TRY(planner_init(ctx, &p, c));
    TRY(find_first_plan(&p));
    if (!p.has_best)
        copy_choice(&p, p.best, p.trial); /* the best guess */
    TRY(optimise(&p));
    plan->certainty = p.is_impossible ? IMPOSSIBLE : is_settled(&p) ? PROVED : BOUNDED;
    if (p.is_impossible)
        return SPC_OK;
    for (int32_t item = 0; item < p.cover.items; item++)
        for (int32_t copy = 0; copy < p.best[item]; copy++)
            TRY(positions_add(ctx, &plan->chosen, item));
    plan->cost = (double)cover_cost(&p.cover, p.best);
    plan->lower = plan->certainty == PROVED ? plan->cost : (double)p.lower;
    plan->reaches_target = p.has_best;
    return SPC_OK;
}
