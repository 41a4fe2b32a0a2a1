#include <math.h>

#include "analysis/attack.h"
#include "analysis/indices.h"
#include "analysis/problem.h"
#include "answers.h"
#include "harness.h"
#include "plan/candidates.h"
#include "plan/hardening.h"

TEST(exact_answers_match_exhaustive_search) {
    FOR_SEEDS(500) {
        Rng rng = {current_seed};
        Dense shape = draw_dense(&rng, 11, 6), dense = with_small_values(&shape, &rng);
        if (current_seed % 2)
            protect_some(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_INTEGER);
        check_all_answers(p, EXACT, &dense);
    }
}
END_TEST

TEST(the_tolerance_sees_through_any_scaling_of_rows_and_columns) {
    FOR_SEEDS(500) {
        Rng rng = {current_seed};
        Dense shape = draw_dense(&rng, 11, 6), dense = with_small_values(&shape, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_REAL);
        double scale[MOST_ROWS];
        for (int row = 0; row < p->m; row++)
            scale[row] = pow(10, 24 * rng_unit(&rng) - 12);
        for (int32_t column = 0; column < p->n; column++) {
            double factor = pow(10, 24 * rng_unit(&rng) - 12);
            for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++)
                p->value[k] *= factor * scale[p->by_column.index[k]];
        }
        p->field = VALUES_REAL;
        check_all_answers(p, EXACT, &dense);
    }
}
END_TEST

TEST(generic_answers_honour_protection) {
    FOR_SEEDS(600) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 10, 6);
        protect_some(&dense, &rng);
        Dense generic = with_generic_values(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        check_all_answers(p, GENERIC, &generic);
    }
}
END_TEST

static bool never_stop(void *owner) {
    (void)owner;
    return false;
}

/* The search alone, with no bounds from elsewhere, whole and cut into parts. */
TEST(the_parts_of_a_search_cover_the_whole) {
    FOR_SEEDS(60) {
        Rng rng = {current_seed};
        Dense shape = draw_dense(&rng, 15, 7), dense = with_small_values(&shape, &rng);
        Truth truth = exhaustive_truth(&dense);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_INTEGER);
        AUTO(problem_free) Problem problem = {0};
        AUTO(book_free) CircuitBook book = {0};
        AUTO(searcher_free) Searcher searcher = {0};
        MUST(problem_init(ctx, &problem, p, (Valuation){RATIONAL}, INFINITY));
        MUST(book_init(ctx, &book, &problem.system));
        Ground ground = {&problem.system, problem.system.weight, &book};
        MUST(searcher_init(ctx, &searcher, &ground, never_stop, never_stop, NULL));
        for (int32_t state = 0; state < p->n; state++)
            for (int32_t limit = MAX(truth.state[state] - 1, 0); limit <= truth.state[state];
                 limit++) {
                bool attained = false;
                for (int32_t part = 0; part < 5; part++) {
                    SearchVerdict verdict =
                        searcher_decide(&searcher, (Query){{true, state}, limit, 0, part, 5});
                    EXPECT(verdict != UNSETTLED);
                    attained |= verdict == ATTAINED;
                }
                EXPECT(attained == (limit == truth.state[state]));
            }
    }
}
END_TEST

TEST(bounds_hold_when_there_is_no_time) {
    int open = 0;
    FOR_SEEDS(200) {
        Rng rng = {current_seed};
        Dense shape = draw_dense(&rng, 11, 6), dense = with_small_values(&shape, &rng);
        Truth truth = exhaustive_truth(&dense);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_INTEGER);
        AUTO(attack_free) Attack attack = {0};
        AUTO(indices_free) Indices indices = {0};
        MUST(analyse_indices(ctx, p, &(Question){EXACT, 0}, &(IndexRequest){ROWS}, &indices));
        MUST(analyse_attack(ctx, p, &(Question){EXACT, 0}, (Target){ANY_ATTACK}, &attack));
        for (int row = 0; row < p->m; row++) {
            EXPECT(indices.at[row].lower <= truth.sensor[row] &&
                   truth.sensor[row] <= indices.at[row].upper);
            open += bounds_certainty(indices.at[row]) == BOUNDED;
        }
        EXPECT(attack.size.lower <= truth.cospark && witness_holds(&dense, &attack));
    }
    EXPECT(open > 100);
}
END_TEST

TEST(every_kind_of_hardening_is_the_cheapest_of_all_plans) {
    FOR_SEEDS(500) {
        Rng rng = {current_seed};
        Model model = current_seed % 2 ? EXACT : GENERIC;
        Dense shape = draw_dense(&rng, 7, 4), extra = {7, shape.n}, singles = {shape.n, shape.n};
        for (int cell = 0; cell < extra.m * extra.n; cell++)
            extra.at[cell / extra.n][cell % extra.n] = rng_below(&rng, 2);
        for (int column = 0; column < shape.n; column++)
            singles.at[column][column] = 1;
        extra.protected_rows = rng_below(&rng, 4) == 0;
        protect_some(&shape, &rng);
        Dense d = (model == EXACT ? with_small_values : with_generic_values)(&shape, &rng);
        Dense listed = (model == EXACT ? with_small_values : with_generic_values)(&extra, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&d, VALUES_INTEGER);
        AUTO(pattern_drop) Pattern *list = pattern_of(&listed, VALUES_INTEGER);
        AUTO(pattern_drop) Pattern *one_state = NULL;
        MUST(candidates_default(ctx, p, &one_state));
        int32_t target = 1 + rng_below(&rng, 3);
        check_plan(p, model, &d, &singles, (Hardening){target, false, one_state}, &rng);
        check_plan(p, model, &d, &listed, (Hardening){target + rng_below(&rng, 2), false, list},
                   &rng);
        check_plan(p, model, &d, &d, (Hardening){target + 1, true, p}, &rng);
    }
}
END_TEST
