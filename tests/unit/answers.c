#include "answers.h"

#include <math.h>

#include "analysis/attack.h"
#include "analysis/indices.h"
#include "analysis/observe.h"
#include "harness.h"
#include "plan/candidates.h"

Question patient_question(Model model) {
    return (Question){model, 1e6, AUTOMATIC_TOLERANCE};
}

Dense with_small_values(const Dense *dense, Rng *rng) {
    static const int64_t values[] = {1, -1, 1, -1, 2, 1, -2, 3};
    Dense small = *dense;
    int choices = 1 + rng_below(rng, (int)COUNT_OF(values));
    for (int row = 0; row < small.m; row++)
        for (int column = 0; column < small.n; column++)
            small.at[row][column] *= values[rng_below(rng, choices)];
    return small;
}

void protect_some(Dense *dense, Rng *rng) {
    for (int count = rng_below(rng, 4); count > 0; count--)
        dense->protected_rows |= UINT64_C(1) << rng_below(rng, dense->m);
}

/* Ax, from the pattern's own doubles, is the reported change and nothing else. */
static void check_numbers(const Pattern *p, const Attack *attack) {
    for (int32_t row = 0, next = 0; row < p->m; row++) {
        double sum = 0, size = 0;
        for (int32_t i = 0; i < attack->columns.count; i++) {
            int32_t k = pattern_find(p, row, attack->columns.at[i]);
            EXPECT(attack->x[i] != 0);
            sum += k == NONE ? 0 : p->value[k] * attack->x[i];
            size += k == NONE ? 0 : fabs(p->value[k] * attack->x[i]);
        }
        double change = contains(&attack->rows, row) ? attack->change[next++] : 0;
        EXPECT(fabs(sum - change) <= 1e-11 * size && (change != 0) == contains(&attack->rows, row));
    }
}

static void check_attack(const Pattern *p, Model model, const Dense *values, Target target,
                         int truth) {
    Question question = patient_question(model);
    AUTO(attack_free) Attack attack = {0};
    MUST(analyse_attack(ctx, p, &question, target, &attack));
    EXPECT(attack.size.lower == truth && attack.size.upper == truth);
    if (truth == NO_ATTACK)
        return;
    EXPECT(witness_holds(values, &attack));
    EXPECT(
        target.kind == ANY_ATTACK ||
        contains(target.kind == THROUGH_SENSOR ? &attack.rows : &attack.columns, target.position));
    if (model == EXACT)
        check_numbers(p, &attack);
}

void check_all_answers(const Pattern *p, Model model, const Dense *values) {
    Truth truth = exhaustive_truth(values);
    Question question = patient_question(model);
    check_attack(p, model, values, (Target){ANY_ATTACK}, truth.cospark);
    for (Axis axis = ROWS; axis <= COLUMNS; axis++) {
        AUTO(indices_free) Indices indices = {0};
        MUST(analyse_indices(ctx, p, &question, &(IndexRequest){axis}, &indices));
        for (int32_t line = 0; line < pattern_count(p, axis); line++) {
            int size = axis == ROWS ? truth.sensor[line] : truth.state[line];
            EXPECT(indices.at[line].lower == size && indices.at[line].upper == size);
            check_attack(p, model, values, (Target){axis == ROWS ? THROUGH_SENSOR : ON_STATE, line},
                         size);
        }
    }
    AUTO(observability_free) Observability answer = {0};
    MUST(analyse_observe(ctx, p, &question, &answer));
    check_observability(values, &answer);
}

/* Whether every attack has `target` rows or more: no smaller set of unprotected rows is needed. */
static bool withstands(const Dense *d, uint64_t rows, int first, int target) {
    if (target == 0)
        return true;
    bool safe = dense_rank(d, rows) == d->n;
    for (int row = first; safe && row < d->m; row++)
        if (!(d->protected_rows >> row & 1))
            safe = withstands(d, rows & ~(UINT64_C(1) << row), row + 1, target - 1);
    return safe;
}

static bool plan_works(Dense d, const Dense *candidates, const Hardening *request,
                       const int *copies) {
    for (int item = 0; item < candidates->m; item++)
        for (int copy = 0; copy < copies[item]; copy++) {
            int row = request->protect ? item : d.m++;
            for (int column = 0; column < d.n; column++)
                d.at[row][column] = candidates->at[item][column];
            d.protected_rows |=
                (uint64_t)(request->protect || (candidates->protected_rows >> item & 1)) << row;
        }
    return withstands(&d, ~UINT64_C(0), 0, request->target);
}

static double cheapest_by_trial(const Dense *d, const Dense *candidates, const Hardening *request,
                                int most) {
    double best = INFINITY;
    for (int copies[MOST_ROWS] = {0}, item = -1; item < candidates->m;) {
        double cost = 0;
        for (int i = 0; i < candidates->m; i++)
            cost += copies[i] * request->costs[i];
        if (cost < best && plan_works(*d, candidates, request, copies))
            best = cost;
        for (item = 0; item < candidates->m && ++copies[item] > most; item++)
            copies[item] = 0;
    }
    return best;
}

void check_plan(const Pattern *p, Model model, const Dense *d, const Dense *candidates,
                Hardening request, Rng *rng) {
    double costs[MOST_ROWS];
    int copies[MOST_ROWS] = {0}, spread = rng_below(rng, 2) * 12;
    for (int item = 0; item < candidates->m; item++)
        costs[item] = spread ? rng_below(rng, spread) / 4.0 : 1;
    request.costs = costs;
    Question question = patient_question(model);
    AUTO(plan_free) Plan plan = {0};
    MUST(analyse_harden(ctx, p, &question, &request, &plan));
    double best = cheapest_by_trial(d, candidates, &request,
                                    candidates_repeat(p, request.candidates) ? request.target : 1);
    EXPECT(plan.certainty == (isinf(best) ? IMPOSSIBLE : PROVED));
    for (int32_t i = 0; i < plan.chosen.count; i++)
        copies[plan.chosen.at[i]]++;
    if (isinf(best))
        EXPECT(plan.obstacle.size.upper < request.target);
    else
        EXPECT(plan.cost == best && plan.lower == best &&
               plan_works(*d, candidates, &request, copies));
}
