/* The methods that only large patterns call for: renumbering, waves, forests, routes and lanes. */
#include <string.h>

#include "answers.h"
#include "core/triplets.h"
#include "generic/attack.h"
#include "generic/harden.h"
#include "generic/indices.h"
#include "generic/sweep.h"
#include "harness.h"
#include "oracle.h"

/* A row of blocks. Each column has its diagonal, and random rows from its block's first on. */
typedef struct {
    int32_t block, reach;  /* a block's columns, and the rows that they choose from */
    int32_t spare_every;   /* so many blocks have one row more than columns */
    int32_t least, spread; /* of a column's random rows */
    int32_t stray_every, hubs;
    int32_t teeth; /* last columns, with rows of their own and rows from anywhere */
} Shape;

static Shape draw_shape(Rng *rng, int32_t n, int32_t most_teeth) {
    const int32_t blocks[] = {1, 1, 2, 25, n / 8 + 1, n};
    Shape shape = {blocks[rng_below(rng, COUNT_OF(blocks))]};
    shape.reach = shape.block + 1 + rng_below(rng, shape.block > 2 ? 5 : 14);
    shape.spare_every = rng_below(rng, 3) > 0 ? n : 1 + rng_below(rng, 30);
    shape.least = 2 + rng_below(rng, 6);
    shape.spread = 1 + rng_below(rng, 2) * rng_below(rng, 6);
    shape.stray_every = rng_below(rng, 3) > 0 ? n : 100;
    shape.hubs = rng_below(rng, 5) > 0 ? 0 : 1 + rng_below(rng, 3);
    shape.teeth = rng_below(rng, 5) > 0 ? 0 : rng_below(rng, most_teeth);
    return shape;
}

static void add_entry(Triplets *t, int32_t row, int32_t column) {
    MUST(triplets_add(ctx, t, row, column, 0, 0));
    t->m = MAX(t->m, row + 1);
}

static void shuffle_names(Rng *rng, int32_t *lines, size_t entries, int32_t count) {
    AUTO_FREE int32_t *name = mem_alloc((size_t)count, sizeof *name);
    for (int32_t i = 0; i < count; i++)
        name[i] = i;
    rng_shuffle(rng, name, count);
    for (size_t k = 0; k < entries; k++)
        lines[k] = name[lines[k]];
}

static Pattern *draw_shaped(Rng *rng, int32_t n, int32_t most_teeth) {
    Shape shape = draw_shape(rng, n, most_teeth);
    AUTO(triplets_free) Triplets t = {.n = n};
    int32_t body = n - shape.teeth;
    for (int32_t column = 0; column < body; column++) {
        int32_t block = column / shape.block, shift = block / shape.spare_every;
        add_entry(&t, column + shift, column);
        for (int32_t i = shape.least + rng_below(rng, shape.spread); i > 0; i--)
            add_entry(&t, block * shape.block + shift + rng_below(rng, shape.reach), column);
        if (rng_below(rng, shape.stray_every) == 0)
            add_entry(&t, rng_below(rng, body), column);
    }
    for (int32_t column = body; column < n; column++) {
        for (int32_t own = rng_below(rng, 2); own < 2; own++)
            add_entry(&t, t.m, column);
        for (int32_t i = 0; i < shape.least; i++)
            add_entry(&t, rng_below(rng, body), column);
    }
    for (int32_t hub = 0; hub < shape.hubs; hub++)
        for (int32_t i = 0, column = rng_below(rng, n); i < t.m / 3; i++)
            add_entry(&t, rng_below(rng, t.m), column);
    if (rng_below(rng, 2)) {
        shuffle_names(rng, t.row, t.count, t.m);
        shuffle_names(rng, t.column, t.count, t.n);
    }
    Pattern *pattern;
    MUST(triplets_to_pattern(ctx, &t, false, NULL, &pattern));
    return pattern;
}

static void check_indices(const Pattern *p, const Bounds *states) {
    AUTO_FREE Bounds *found = mem_alloc((size_t)MAX(p->m, p->n), sizeof *found);
    MUST(generic_indices(ctx, p, COLUMNS, found));
    EXPECT(memcmp(found, states, (size_t)p->n * sizeof *found) == 0);
    MUST(generic_indices(ctx, p, ROWS, found));
    for (int32_t row = 0; row < p->m; row++) {
        int32_t least = NO_ATTACK;
        for (int32_t k = p->by_row.start[row]; k < p->by_row.start[row + 1]; k++)
            least = MIN(least, states[p->by_row.index[k]].upper);
        EXPECT(found[row].upper == MAX(least, 1));
    }
}

static bool are_same(const Positions *a, const Positions *b) {
    return a->count == b->count &&
           (a->count == 0 || memcmp(a->at, b->at, (size_t)a->count * sizeof *a->at) == 0);
}

/* Every number of threads must give these indices, and one and the same attack and plan. */
static void check_with_any_threads(const Pattern *p, const Bounds *states) {
    AUTO(attack_free) Attack first = {0};
    AUTO(positions_free) Positions first_plan = {0};
    int32_t least = NO_ATTACK;
    for (int32_t column = 0; column < p->n; column++)
        least = MIN(least, states[column].upper);
    ctx->threads = 1;
    check_indices(p, states);
    MUST(generic_cospark(ctx, p, &first));
    EXPECT(first.size.upper == least && witness_has_surplus(p, &first));
    MUST(generic_harden(ctx, p, least + 1, NULL, &first_plan));

    AUTO(attack_free) Attack attack = {0};
    AUTO(positions_free) Positions plan = {0};
    ctx->threads = 2 + (int)(current_seed % 16 == 0);
    check_indices(p, states);
    MUST(generic_cospark(ctx, p, &attack));
    EXPECT(are_same(&attack.rows, &first.rows) && are_same(&attack.columns, &first.columns));
    MUST(generic_harden(ctx, p, least + 1, NULL, &plan));
    EXPECT(are_same(&plan, &first_plan));
}

static void check_against_plain_search(const Pattern *p) {
    AUTO_FREE Bounds *states = mem_alloc((size_t)p->n, sizeof *states);
    for (int32_t column = 0; column < p->n; column++) {
        int32_t size = plain_state_index(p, column);
        states[column] = (Bounds){size, size};
    }
    check_with_any_threads(p, states);
}

TEST(large_methods_match_exhaustive_search) {
    ctx->takes_all_as_large = true;
    FOR_SEEDS(300) {
        Rng rng = {current_seed};
        Dense dense = draw_dense(&rng, 9, 6), generic = with_generic_values(&dense, &rng);
        AUTO(pattern_drop) Pattern *p = pattern_of(&dense, VALUES_NONE);
        ctx->threads = 1 + (current_seed % 10 == 0);
        check_all_answers(p, GENERIC, &generic);
    }
}
END_TEST

static int32_t plan_size(const Pattern *p, int32_t target, bool takes_all_as_large) {
    AUTO(positions_free) Positions plan = {0};
    ctx->takes_all_as_large = takes_all_as_large;
    MUST(generic_harden(ctx, p, target, NULL, &plan));
    return plan.count;
}

TEST(large_methods_match_plain_search) {
    FOR_SEEDS(240) {
        Rng rng = {current_seed};
        int32_t n = 20 + rng_below(&rng, 280), target = 1 + rng_below(&rng, 6);
        AUTO(pattern_drop)
        Pattern *p = current_seed % 4 == 1 ? draw_sparse(&rng, n) : draw_shaped(&rng, n, n / 2);
        ctx->threads = 1;
        EXPECT(plan_size(p, target, false) == plan_size(p, target, true));
        ctx->takes_all_as_large = true;
        check_against_plain_search(p);
    }
}
END_TEST

/* A band in which a few sets are weaker than the rest, so that lanes on credit meet them. */
static Pattern *draw_flawed_band(Rng *rng, int32_t n) {
    AUTO(triplets_free) Triplets t = {.n = n};
    int32_t width = 3 + rng_below(rng, 3), length = 2 + rng_below(rng, n / 10);
    int32_t flaw = rng_below(rng, 2) ? (n - length) / 2 + rng_below(rng, 5) : rng_below(rng, n);
    int32_t last_row = flaw + length + width - 3, thick = rng_below(rng, 3) > 0 ? flaw : NONE;
    for (int32_t column = 0; column < n; column++) {
        int32_t count = width + (column == thick ? 3 : 0) + (rng_below(rng, 20) == 0);
        bool is_in_flaw = column >= flaw && column < flaw + length;
        int32_t first = is_in_flaw ? MAX(MIN(column, last_row + 1 - count), flaw) : column;
        for (int32_t row = first; row < first + count && !(is_in_flaw && row > last_row); row++)
            add_entry(&t, row, column);
    }
    Pattern *pattern;
    MUST(triplets_to_pattern(ctx, &t, false, NULL, &pattern));
    return pattern;
}

TEST(lanes_on_credit_miss_no_weak_set) {
    ctx->takes_all_as_large = true;
    FOR_SEEDS(150) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_flawed_band(&rng, 60 + rng_below(&rng, 100));
        check_against_plain_search(p);
    }
}
END_TEST

/* Five columns on seven rows, and a pair that is weak only together with them. The thick one of the
 * five is settled first, and that leaves the other four in the list of the band's level. */
static void add_weak_pair(Triplets *t, int32_t five, int32_t pair) {
    int32_t first_row = t->m;
    for (int32_t i = 0; i < 5; i++)
        for (int32_t row = 0; row < 7; row++)
            if (i == 0 || row != i)
                add_entry(t, first_row + row, five + i);
    for (int32_t i = 0; i < 2; i++)
        for (int32_t k = 0; k < 6; k++)
            add_entry(t, first_row + (k < 2 ? 2 * i + k : 5 + k), pair + i);
}

TEST(a_lane_takes_no_credit_for_columns_known_to_be_weak) {
    enum { COLUMN_COUNT = 100, WIDTH = 6, INSERTED = 7 };
    ctx->takes_all_as_large = true;
    FOR_SEEDS(24) {
        /* Around the middle, where two lanes meet. */
        int32_t place = 42 + (int32_t)current_seed / 2;
        bool is_pair_first = current_seed % 2;
        AUTO(triplets_free) Triplets t = {.n = COLUMN_COUNT};
        for (int32_t i = 0; i < COLUMN_COUNT - INSERTED; i++)
            for (int32_t row = i; row < i + WIDTH; row++)
                add_entry(&t, row, i < place ? i : i + INSERTED);
        add_weak_pair(&t, is_pair_first ? place + 2 : place, is_pair_first ? place : place + 5);
        AUTO(pattern_drop) Pattern *p = NULL;
        MUST(triplets_to_pattern(ctx, &t, false, NULL, &p));
        check_against_plain_search(p);
    }
}
END_TEST

/* Every attack of the least size shifts a run of the ladder's pairs, and one pair is enough. */
TEST(an_attack_that_the_spare_rows_bound_shifts_few_states_of_a_local_pattern) {
    ctx->takes_all_as_large = true;
    AUTO(triplets_free) Triplets t = {.n = 400};
    for (int32_t entry = 0; entry < 4 * t.n; entry++)
        add_entry(&t, entry / 8 * 2 + entry % 4, entry / 4);
    AUTO(pattern_drop) Pattern *p = NULL;
    AUTO(attack_free) Attack attack = {0};
    MUST(triplets_to_pattern(ctx, &t, false, NULL, &p));
    MUST(generic_cospark(ctx, p, &attack));
    EXPECT(attack.size.upper == 3 && attack.columns.count == 2 && witness_has_surplus(p, &attack));
}
END_TEST

/* Here the thresholds are the real ones. An attack on one state is found by a search of its own. */
TEST(sweeps_of_large_patterns_match_single_searches) {
    enum { COLUMN_COUNT = 52000, SAMPLES = 4 };
    FOR_SEEDS(10) {
        Rng rng = {current_seed};
        AUTO(pattern_drop) Pattern *p = draw_shaped(&rng, COLUMN_COUNT, 100);
        AUTO_FREE Bounds *states = mem_alloc(COLUMN_COUNT, sizeof *states);
        MUST(generic_indices(ctx, p, COLUMNS, states));
        for (int i = 0; i < SAMPLES; i++) {
            AUTO(attack_free) Attack attack = {0};
            int32_t column = rng_below(&rng, COLUMN_COUNT);
            MUST(generic_attack(ctx, p, (Target){ON_STATE, column}, &attack));
            EXPECT(attack.size.upper == states[column].upper);
        }
        check_with_any_threads(p, states);
    }
}
END_TEST
