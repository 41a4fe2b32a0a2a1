/* Programs in zeros and ones, with few rows or many, against trying every choice. */
#include <math.h>

#include "core/memory.h"
#include "core/rng.h"
#include "cover/zero_one_parts.h"
#include "harness.h"

enum { VARIABLES = 10, MOST_ROWS = 80, CAP = 7 };

/* The last variable is dear, has no load and meets any row, as an asset's does on a budget. */
static void draw_rows(Rng *rng, Inequalities *rows) {
    for (int32_t left = 1 + rng_below(rng, MOST_ROWS); left > 0; left--) {
        for (int32_t v = 0; v < VARIABLES - 1; v++)
            if (rng_below(rng, 6) > 0)
                MUST(inequalities_add(ctx, rows, v, (1 + rng_below(rng, 16)) / 16.0));
        MUST(inequalities_add(ctx, rows, VARIABLES - 1, 1));
        MUST(inequalities_close(ctx, rows, 1));
    }
}

static bool meets_all(const ZeroOne *p, const int32_t *choice) {
    for (size_t row = 0; row < p->rows->count; row++)
        if (inequality_slack(p->rows, row, choice) < 0)
            return false;
    return !p->load || sum_of_chosen(p->load, choice, VARIABLES) <= p->cap;
}

static double least_cost(const ZeroOne *p) {
    double least = INFINITY;
    for (int32_t set = 0; set < 1 << VARIABLES; set++) {
        int32_t choice[VARIABLES];
        for (int32_t v = 0; v < VARIABLES; v++)
            choice[v] = set >> v & 1;
        if (meets_all(p, choice))
            least = fmin(least, sum_of_chosen(p->cost, choice, VARIABLES));
    }
    return least;
}

TEST(a_zero_one_program_has_true_bounds_at_any_effort) {
    const int64_t efforts[] = {0, 2, INT32_MAX};
    FOR_SEEDS(300) {
        Rng rng = {current_seed};
        AUTO(inequalities_free) Inequalities rows = {0};
        double cost[VARIABLES] = {[VARIABLES - 1] = 30}, load[VARIABLES] = {0};
        int32_t choice[VARIABLES] = {[VARIABLES - 1] = 1};
        for (int32_t v = 0; v < VARIABLES - 1; v++) {
            cost[v] = 1 + rng_below(&rng, 4);
            load[v] = 1 + rng_below(&rng, 2);
        }
        draw_rows(&rng, &rows);
        int64_t effort = efforts[rng_below(&rng, COUNT_OF(efforts))];
        ZeroOne p = {&rows, VARIABLES, cost,   rng_below(&rng, 2) ? load : NULL,
                     CAP,   INFINITY,  effort, choice};
        MUST(zero_one_solve(ctx, &p, NULL));
        double least = least_cost(&p);
        EXPECT(meets_all(&p, choice) && p.lower <= least);
        EXPECT(p.is_optimal || effort < INT32_MAX);
        EXPECT(!p.is_optimal || sum_of_chosen(cost, choice, VARIABLES) == least);
    }
}
END_TEST
