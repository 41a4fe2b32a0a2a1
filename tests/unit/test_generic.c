#include "answers.h"
#include "generic/harden.h"
#include "generic/indices.h"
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
    FOR_SEEDS(300) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 5 + rng_below(&rng, 120));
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
