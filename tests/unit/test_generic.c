#include "answers.h"
#include "core/edit.h"
#include "core/triplets.h"
#include "generic/harden.h"
#include "generic/indices.h"
#include "generic/sweep.h"
#include "harness.h"
#include "oracle.h"

TEST(generic_answers_match_exhaustive_search) {
    FOR_SEEDS(1200) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 9, 6), generic = with_generic_values(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        check_all_answers(p, GENERIC, &generic);
    }
}
END_TEST

TEST(indices_match_plain_search_on_larger_patterns) {
    FOR_SEEDS(200) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 5 + rng_below(&rng, 300));
        AUTO_FREE Bounds *indices = mem_alloc((size_t)p->n, sizeof *indices);
        MUST(generic_indices(ctx, p, COLUMNS, indices));
        for (int32_t column = 0; column < p->n; column++)
            EXPECT(indices[column].upper == plain_state_index(p, column));
    }
}
END_TEST

static int cospark_with(Dense dense, const int *extra) {
    for (int column = 0; column < dense.n; column++)
        for (int copy = 0; copy < extra[column]; copy++)
            dense.at[dense.m++][column] = 1;
    return surplus_cospark(&dense);
}

static double cheapest_plan(const Dense *dense, int target, const double *costs) {
    double best = 1e9;
    for (int extra[MOST_COLUMNS] = {0}, column = 0; column < dense->n;) {
        double cost = 0;
        for (int j = 0; j < dense->n; j++)
            cost += extra[j] * costs[j];
        if (cost < best && cospark_with(*dense, extra) >= target)
            best = cost;
        for (column = 0; column < dense->n && ++extra[column] > target; column++)
            extra[column] = 0;
    }
    return best;
}

TEST(greedy_hardening_is_the_cheapest_of_all_plans) {
    int deficient = 0;
    FOR_SEEDS(600) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 8, 5);
        int target = 1 + rng_below(&rng, 4), extra[MOST_COLUMNS] = {0};
        double costs[MOST_COLUMNS], cost = 0;
        for (int column = 0; column < dense.n; column++)
            costs[column] = current_seed % 2 ? 1 : rng_below(&rng, 9);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        AUTO(positions_free) Positions states = {0};
        MUST(generic_harden(ctx, p, target, costs, &states));
        for (int32_t i = 0; i < states.count; i++) {
            extra[states.at[i]]++;
            cost += costs[states.at[i]];
        }
        EXPECT(cospark_with(dense, extra) >= target);
        EXPECT(cost == cheapest_plan(&dense, target, costs));
        deficient += surplus_cospark(&dense) == 0;
    }
    EXPECT(deficient > 100);
}
END_TEST

static void check_whole(Triplets *t, const Positions *truth, int32_t weakest, int32_t target,
                        int32_t added, Rng *rng) {
    AUTO_FREE int32_t *name = mem_alloc((size_t)t->n, sizeof *name);
    AUTO_FREE Bounds *indices = mem_alloc((size_t)t->n, sizeof *indices);
    for (int32_t column = 0; column < t->n; column++)
        name[column] = column;
    rng_shuffle(rng, name, current_seed % 2 ? t->n : 0);
    for (size_t k = 0; k < t->count; k++)
        t->column[k] = name[t->column[k]];
    AUTO(pattern_drop) Pattern *p = NULL;
    AUTO(attack_free) Attack attack = {0};
    AUTO(positions_free) Positions plan = {0};
    MUST(triplets_to_pattern(ctx, t, false, NULL, &p));
    MUST(generic_indices(ctx, p, COLUMNS, indices));
    for (int32_t column = 0; column < p->n; column++)
        EXPECT(indices[name[column]].upper == truth->at[column]);
    MUST(generic_cospark(ctx, p, &attack));
    EXPECT(attack.size.upper == weakest && witness_has_surplus(p, &attack));
    MUST(generic_harden(ctx, p, target, NULL, &plan));
    EXPECT(plan.count == added);
}

/* Disjoint copies of small patterns, shuffled together, are large enough for the renumbering, the
 * routes and the threads, and their answers are still known. */
TEST(large_patterns_have_the_answers_of_their_parts) {
    enum { PARTS = 6, COPIES = 40 };
    FOR_SEEDS(12) {
        Rng rng = {current_seed};
        AUTO(triplets_free) Triplets t = {0};
        AUTO(positions_free) Positions truth = {0};
        int32_t added = 0, weakest = NO_ATTACK, target = 3 + rng_below(&rng, 3);
        for (int part = 0; part < PARTS;) {
            AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 150 + rng_below(&rng, 100));
            AUTO(positions_free) Positions plan = {0};
            int32_t indices[256], least = NO_ATTACK;
            MUST(generic_harden(ctx, p, target, NULL, &plan));
            if (current_seed % 3 > 0 && plan.count > p->n / 4)
                continue;
            for (int32_t column = 0; column < p->n; column++) {
                indices[column] = plain_state_index(p, column);
                least = MIN(least, indices[column]);
            }
            for (int copy = 0; copy < COPIES; copy++, t.m += p->m, t.n += p->n)
                for (int32_t column = 0; column < p->n; column++) {
                    MUST(positions_add(ctx, &truth, indices[column]));
                    for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1];
                         k++)
                        MUST(
                            triplets_add(ctx, &t, t.m + p->by_column.index[k], t.n + column, 0, 0));
                }
            added += COPIES * plan.count;
            weakest = MIN(weakest, least);
            part++;
        }
        check_whole(&t, &truth, weakest, target, added, &rng);
    }
}
END_TEST

/* The states that lack sensors, each asked on its own with the plain search. */
TEST(hardening_larger_patterns_adds_just_enough) {
    FOR_SEEDS(100) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 40 + rng_below(&rng, 200));
        AUTO(positions_free) Positions plan = {0};
        AUTO_FREE bool *taken = mem_zeroed((size_t)p->n, sizeof *taken);
        int32_t target = 1 + rng_below(&rng, 6), expected = 0;
        MUST(generic_harden(ctx, p, target, NULL, &plan));
        for (int32_t column = p->n - 1; column >= 0; column--) {
            AUTO(pattern_drop) Pattern *so_far = NULL;
            taken[column] = true;
            MUST(edit_select(ctx, p, NULL, taken, &so_far));
            int32_t lack = target - plain_state_index(so_far, 0);
            expected += MAX(lack, 0);
            taken[column] = lack <= 0;
        }
        EXPECT(plan.count == expected);
    }
}
END_TEST
