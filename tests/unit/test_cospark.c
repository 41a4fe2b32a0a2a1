#include "core/edit.h"
#include "exact/search/brute.h"
#include "generic/matching/matching.h"
#include "generic/paper.h"
#include "generic/sweep.h"
#include "harness.h"
#include "oracle.h"

static int32_t smallest_degree(const Pattern *p) {
    int32_t smallest = p->m;
    for (int32_t column = 0; column < p->n; column++)
        smallest = MIN(smallest, degree(&p->by_column, column));
    return smallest;
}

TEST(three_methods_agree_and_their_witnesses_hold) {
    int below_degree = 0, deficient = 0;
    FOR_SEEDS(3000) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 14, 7), generic = with_generic_values(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        int expected = surplus_cospark(&dense);
        Attack attacks[3] = {0};
        MUST(generic_cospark(ctx, p, &attacks[0]));
        MUST(paper_cospark(ctx, p, &attacks[1]));
        MUST(brute_cospark(ctx, p, &rng, &attacks[2]));
        for (int method = 0; method < 3; method++) {
            EXPECT(attacks[method].size.lower == expected);
            EXPECT(attacks[method].size.upper == expected);
            EXPECT(witness_holds(&generic, &attacks[method]));
            attack_free(&attacks[method]);
        }
        below_degree += expected > 0 && expected < smallest_degree(p);
        deficient += expected == 0;
    }
    EXPECT(below_degree > 300 && deficient > 300);
}
END_TEST

TEST(sweep_matches_plain_search_on_larger_patterns) {
    FOR_SEEDS(300) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 5 + rng_below(&rng, 120));
        AUTO(attack_free) Attack attack = {0};
        MUST(generic_cospark(ctx, p, &attack));
        int32_t expected = NO_ATTACK;
        for (int32_t column = 0; column < p->n; column++) {
            int32_t index = plain_state_index(p, column);
            expected = MIN(expected, index);
        }
        EXPECT(attack.size.upper == expected);
        EXPECT(witness_has_surplus(p, &attack));
    }
}
END_TEST

TEST(matching_is_valid_and_maximum) {
    FOR_SEEDS(600) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_sparse(&rng, 1 + rng_below(&rng, 1500));
        AUTO(matching_free) Matching matching = {0};
        ctx->takes_all_as_large = current_seed % 2;
        ctx->threads = 1 + (current_seed % 16 == 1);
        MUST(matching_find(ctx, p, &matching));
        int32_t columns = 0, rows = 0;
        for (int32_t column = 0; column < p->n; column++) {
            int32_t row = matching.row_of[column];
            columns += row != NONE;
            EXPECT(row == NONE ||
                   (matching.column_of[row] == column && pattern_find(p, row, column) != NONE));
        }
        for (int32_t row = 0; row < p->m; row++)
            rows += matching.column_of[row] != NONE;
        EXPECT(columns == matching.size && rows == matching.size);
        EXPECT(matching.size == plain_sprank(p));
    }
}
END_TEST

static void check_step(const Dense *generic, const PaperStep *step) {
    uint64_t rows = 0;
    for (int row = 0; row < generic->m; row++)
        rows |= (uint64_t)(generic->at[row][step->v] == 0) << row;
    EXPECT(step->sprank_x_w == dense_rank(generic, rows));
    EXPECT(step->count == generic->m - __builtin_popcountll(rows));
    for (int32_t i = 0; i < step->count; i++) {
        uint64_t with_row = rows | UINT64_C(1) << step->tried[i];
        EXPECT(with_row != rows && step->sprank[i] == dense_rank(generic, with_row));
        rows = step->sprank[i] < generic->n ? with_row : rows;
    }
    EXPECT(step->size == __builtin_popcountll(rows));
}

TEST(trace_gives_the_true_rank_at_every_try_in_any_order) {
    FOR_SEEDS(1000) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 14, 7), generic = with_generic_values(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        AUTO(paper_trace_free) PaperTrace trace = {0};
        MUST(paper_trace(ctx, p, &(PaperOptions){NONE, current_seed % 2, current_seed}, &trace));
        for (int32_t i = 0; i < trace.count; i++)
            check_step(&generic, &trace.steps[i]);
        EXPECT(p->m - trace.steps[p->n - 1].best == surplus_cospark(&dense));
    }
}
END_TEST

TEST(a_cancelled_analysis_gives_no_answer) {
    Rng rng = {1};
    Dense full = {.m = 6, .n = 3};
    for (int cell = 0; cell < full.m * full.n; cell++)
        full.at[cell / full.n][cell % full.n] = 1;
    AUTO(pattern_drop) Pattern *p = pattern_of(&full, VALUES_NONE);
    AUTO(attack_free) Attack attack = {0};
    static atomic_int cancel = 1;
    ctx->cancel = &cancel;
    EXPECT(generic_cospark(ctx, p, &attack) == SPC_CANCELLED);
    EXPECT(paper_cospark(ctx, p, &attack) == SPC_CANCELLED);
    EXPECT(brute_cospark(ctx, p, &rng, &attack) == SPC_CANCELLED);
}
END_TEST
