#include "plan/goal_check.h"

#include <string.h>

#include "analysis/attack.h"
#include "analysis/exposure.h"
#include "analysis/indices.h"
#include "grid/grid.h"
#include "plan/attack_cuts.h"
#include "plan/noise_cuts.h"

/* Beyond so many assets, one search for all small attacks is quicker than one for each. */
enum { MANY_ASSETS = 12, MOST_SEARCHED = 200 };

Status apply_variables(const GoalSearch *s, const int32_t *choice, Positions *chosen,
                       Pattern **out) {
    for (int32_t v = 0; v < s->first_excuse; v++)
        if (choice[v])
            TRY(positions_add(s->ctx, chosen, v / s->copies));
    Context quiet = *s->ctx;
    quiet.on_note = NULL;
    Status status =
        out ? hardening_apply(&quiet, s->pattern, s->request, &(Plan){.chosen = *chosen}, out)
            : SPC_OK;
    if (status != SPC_OK)
        context_set_error(s->ctx, "%s", quiet.error);
    return status;
}

static Status map_to_all_rows(GoalSearch *s, const Positions *chosen, const Pattern *hardened) {
    memset(s->counts, 0, (size_t)s->choices.items * sizeof *s->counts);
    for (int32_t i = 0; i < chosen->count; i++)
        s->counts[chosen->at[i]]++;
    s->source.count = 0;
    for (int32_t row = 0; row < s->all_rows->m; row++)
        for (int32_t copy = 0; copy < copies_of_row(&s->choices, s->counts, row); copy++)
            TRY(positions_add(s->ctx, &s->source, row));
    s->state_count = hardened->n;
    for (int32_t state = 0; state < hardened->n; state++)
        s->state_in_all[state] = state;
    for (int32_t bus = 0; hardened->grid && bus < hardened->grid->bus_count; bus++)
        if (hardened->grid->column_of[bus] != NONE)
            s->state_in_all[hardened->grid->column_of[bus]] = s->all_rows->grid->column_of[bus];
    return SPC_OK;
}

typedef struct {
    GoalSearch *search;
    Pattern *hardened;
    Assets assets;    /* it has only the states */
    bool *is_settled; /* by asset: it needs no attack to be searched for */
    double deadline;
    Verdict *verdict;
} Checking;

static void checking_free(Checking *c) {
    pattern_drop(&c->hardened);
    assets_free(&c->assets);
    free(c->is_settled);
}

static Question question_now(const Checking *c) {
    Question question = *c->search->question;
    question.seconds = c->deadline - clock_seconds();
    return question;
}

static void judge(const Checking *c, int32_t asset, bool may_be_weak, bool is_weak,
                  bool is_unbounded) {
    Verdict *v = c->verdict;
    v->is_weak[asset] = may_be_weak;
    v->weak_count += may_be_weak;
    v->weakest = v->weakest == NONE && is_weak ? asset : v->weakest;
    c->is_settled[asset] = !is_unbounded || is_excused(c->search, asset);
}

static Status check_indices(const Checking *c) {
    AUTO(indices_free) Indices indices = {0};
    Question question = question_now(c);
    int32_t target = c->search->choices.target;
    TRY(analyse_indices(c->search->ctx, c->hardened, &question,
                        &(IndexRequest){COLUMNS, target, .states = &c->assets.states}, &indices));
    for (int32_t asset = 0; asset < c->assets.states.count; asset++) {
        Bounds index = indices.at[asset];
        judge(c, asset, index.lower < target, index.upper < target, index.upper < target);
    }
    c->verdict->fragility = indices.fragility;
    return SPC_OK;
}

static Status check_exposures(const Checking *c, bool cuts) {
    GoalSearch *s = c->search;
    const PlanGoal *goal = &s->request->goal;
    AUTO(exposures_free) Exposures all = {0};
    Question question = question_now(c);
    ExposureRequest request = {s->choices.target - 1,
                               goal->threshold,
                               goal->assumed_sigma,
                               &c->assets,
                               goal->limits,
                               cuts ? cut_excess : NULL,
                               s};
    TRY(analyse_exposure(s->ctx, c->hardened, &question, &request, &all));
    Verdict *v = c->verdict;
    v->worst_exposure = all.at[*all.order].lower;
    for (int32_t i = 0; i < all.count; i++) {
        const Exposure *e = &all.at[all.order[i]];
        double limit = goal->limits[all.order[i]];
        judge(c, all.order[i], exceeds_limit(e->upper, limit), exceeds_limit(e->lower, limit),
              isinf(e->lower));
        v->worst_exposure = e->lower == e->upper ? v->worst_exposure : NAN;
    }
    v->weakest_exposure = v->weakest == NONE ? NAN : all.at[v->weakest].lower;
    v->fragility = all.fragility;
    return SPC_OK;
}

static Status cut_through_sensors(const Checking *c) {
    GoalSearch *s = c->search;
    AUTO(indices_free) Indices indices = {0};
    Question question = question_now(c);
    TRY(analyse_indices(s->ctx, c->hardened, &question,
                        &(IndexRequest){ROWS, s->choices.target, .attacks = c->hardened->m},
                        &indices));
    for (size_t i = 0; i < indices.attack_count && clock_seconds() < c->deadline; i++) {
        if (indices.attacks[i].size.upper >= s->choices.target)
            continue;
        TRY(attack_add_numbers(s->ctx, c->hardened, &question, &indices.attacks[i]));
        TRY(cut_attack(s, &indices.attacks[i], NONE, c->is_settled));
    }
    return SPC_OK;
}

static Status cut_unbounded(const Checking *c) {
    GoalSearch *s = c->search;
    int32_t open = 0, searched = 0;
    for (int32_t asset = 0; asset < c->assets.states.count; asset++)
        open += !c->is_settled[asset];
    if (open > MANY_ASSETS && c->hardened->m > 0 && s->choices.target > 1)
        TRY(cut_through_sensors(c));
    for (int32_t asset = 0; asset < c->assets.states.count && searched < MOST_SEARCHED; asset++) {
        AUTO(attack_free) Attack attack = {0};
        Question question = question_now(c);
        if (c->is_settled[asset] || question.seconds <= 0 || context_cancelled(s->ctx))
            continue;
        searched++;
        TRY(analyse_attack_below(s->ctx, c->hardened, &question,
                                 (Target){ON_STATE, c->assets.states.at[asset]}, s->choices.target,
                                 &attack));
        if (attack.size.upper < s->choices.target)
            TRY(cut_attack(s, &attack, asset, c->is_settled));
    }
    return SPC_OK;
}

Status check_choice(GoalSearch *s, const int32_t *choice, bool cuts, double deadline, Verdict *v) {
    AUTO(checking_free) Checking c = {s, .deadline = deadline, .verdict = v};
    AUTO(positions_free) Positions chosen = {0};
    int32_t count = s->request->goal.assets->states.count;
    *v = (Verdict){v->is_weak, 0, NONE, NAN, NAN};
    s->choice = choice;
    c.is_settled = mem_alloc((size_t)count, sizeof *c.is_settled);
    if (!c.is_settled)
        return OUT_OF_MEMORY(s->ctx);
    TRY(apply_variables(s, choice, &chosen, &c.hardened));
    TRY(map_to_all_rows(s, &chosen, c.hardened));
    for (int32_t asset = 0; asset < count; asset++)
        TRY(positions_add(s->ctx, &c.assets.states, asset_state_in(s, asset, c.hardened)));
    TRY(s->request->goal.limits ? check_exposures(&c, cuts) : check_indices(&c));
    return cuts ? cut_unbounded(&c) : SPC_OK;
}
