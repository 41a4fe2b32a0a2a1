#include "oracle.h"

#include <string.h>

#include "core/triplets.h"
#include "harness.h"

static const int64_t PRIME = 2147483629;

Dense draw_dense(Rng *rng, int most_rows, int most_columns) {
    Dense d = {.n = 1 + rng_below(rng, most_columns)};
    int least = rng_below(rng, 5) == 0 ? 1 : MIN(d.n, most_rows);
    d.m = least + rng_below(rng, most_rows - least + 1);
    double density = 0.1 + 0.8 * rng_unit(rng);
    int planted = rng_below(rng, 2) ? 1 + rng_below(rng, d.n) : 0;
    int planted_rows = planted + rng_below(rng, 3), shift = rng_below(rng, d.n);
    for (int row = 0; row < d.m; row++)
        for (int column = 0; column < d.n; column++) {
            double chance = column >= planted ? density : row < planted_rows ? 0.85 : 0;
            d.at[(row + shift) % d.m][(column + shift) % d.n] = rng_unit(rng) <= chance;
        }
    return d;
}

Pattern *pattern_of(const Dense *d, ValueField field) {
    AUTO(triplets_free) Triplets t = {.m = d->m, .n = d->n, .field = field};
    for (int row = 0; row < d->m; row++) {
        MUST(fact_table_put(&(Context){0}, &t.facts, row, FACT_PROTECTED,
                            (FactValue){.number = (double)(d->protected_rows >> row & 1)}));
        for (int column = 0; column < d->n; column++)
            if (d->at[row][column])
                MUST(triplets_add(ctx, &t, row, column, (double)d->at[row][column], 0));
    }
    Pattern *pattern;
    MUST(triplets_to_pattern(ctx, &t, false, NULL, &pattern));
    return pattern;
}

Pattern *draw_sparse(Rng *rng, int32_t n) {
    static const int32_t extra_percent[] = {-10, 0, 2, 20, 100};
    int32_t m = MAX(n + n * extra_percent[rng_below(rng, 5)] / 100 + rng_below(rng, 6), 1);
    int32_t reach = rng_below(rng, 2) ? m : 4 + rng_below(rng, 12), least = 1 + rng_below(rng, 6);
    int32_t spread = 1 + rng_below(rng, 4), planted = rng_below(rng, 2) * rng_below(rng, n / 2 + 1);
    int32_t planted_rows = MIN(m, planted + 1 + rng_below(rng, 3));
    bool diagonal = rng_below(rng, 3) > 0;
    AUTO(triplets_free) Triplets t = {.m = m, .n = n};
    AUTO_FREE int32_t *row_name = mem_alloc((size_t)m, sizeof *row_name);
    for (int32_t row = 0; row < m; row++)
        row_name[row] = row;
    if (rng_below(rng, 2))
        rng_shuffle(rng, row_name, m);
    for (int32_t column = 0; column < n; column++) {
        int32_t count = rng_below(rng, 100) == 0 ? m / 3 : least + rng_below(rng, spread);
        int32_t range = column < planted ? planted_rows : m;
        int32_t home = column < planted ? column : (int32_t)((int64_t)column * m / n);
        for (int32_t i = 0; i < count + diagonal; i++) {
            int32_t offset = i == count ? 0 : rng_below(rng, count > 16 ? m : reach);
            MUST(triplets_add(ctx, &t, row_name[(home + offset) % range], column, 0, 0));
        }
    }
    Pattern *pattern;
    MUST(triplets_to_pattern(ctx, &t, false, NULL, &pattern));
    return pattern;
}

static int64_t residue(int64_t value) {
    return (value % PRIME + PRIME) % PRIME;
}

/* The rank of some rows on some columns. */
static int rank_within(const Dense *d, uint64_t rows, unsigned columns) {
    int64_t basis[MOST_COLUMNS][MOST_COLUMNS], vector[MOST_COLUMNS];
    int pivots[MOST_COLUMNS], rank = 0;
    for (int row = 0; row < d->m && rank < d->n; row++) {
        if (!(rows >> row & 1))
            continue;
        for (int j = 0; j < d->n; j++)
            vector[j] = columns >> j & 1 ? residue(d->at[row][j]) : 0;
        for (int b = 0; b < rank; b++) {
            int64_t factor = vector[pivots[b]];
            for (int j = 0; factor && j < d->n; j++)
                vector[j] = residue(vector[j] * basis[b][pivots[b]] - factor * basis[b][j]);
        }
        int pivot = 0;
        while (pivot < d->n && vector[pivot] == 0)
            pivot++;
        if (pivot < d->n) {
            memcpy(basis[rank], vector, sizeof vector);
            pivots[rank++] = pivot;
        }
    }
    return rank;
}

int dense_rank(const Dense *d, uint64_t rows) {
    return rank_within(d, rows, ~0U);
}

Dense with_generic_values(const Dense *d, Rng *rng) {
    Dense generic = *d;
    for (int row = 0; row < d->m; row++)
        for (int column = 0; column < d->n; column++)
            generic.at[row][column] = d->at[row][column] ? 1 + rng_below(rng, (int)PRIME - 1) : 0;
    return generic;
}

int surplus_cospark(const Dense *d) {
    uint64_t touched[1 << 10] = {0};
    int best = INT32_MAX;
    EXPECT(d->n <= 10);
    for (unsigned set = 1; set < 1U << d->n; set++) {
        int lowest = __builtin_ctz(set);
        touched[set] = touched[set & (set - 1)];
        for (int row = 0; set == 1U << lowest && row < d->m; row++)
            touched[set] |= (uint64_t)(d->at[row][lowest] != 0) << row;
        touched[set] |= touched[1U << lowest];
        best = MIN(best, __builtin_popcountll(touched[set]) - __builtin_popcount(set) + 1);
    }
    return MAX(best, 0);
}

/* With the rows `kept` unchanged, a state can move if its column adds nothing to their rank. */
static bool state_moves(const Dense *d, uint64_t kept, unsigned columns, int rank, int column) {
    return rank_within(d, kept, columns & ~(1U << column)) == rank;
}

Truth exhaustive_truth(const Dense *d) {
    Truth truth = {.cospark = NO_ATTACK};
    for (int i = 0; i < MOST_ROWS; i++)
        truth.sensor[i] = truth.state[i % MOST_COLUMNS] = NO_ATTACK;
    uint64_t all = (UINT64_C(1) << d->m) - 1;
    AUTO_FREE uint8_t *rank = mem_alloc(all + 1, 1);
    for (uint64_t kept = all + 1; kept-- > 0;) {
        if ((kept & d->protected_rows) != d->protected_rows)
            continue;
        rank[kept] = (uint8_t)dense_rank(d, kept);
        int size = d->m - __builtin_popcountll(kept);
        if (rank[kept] == d->n)
            continue;
        truth.cospark = MIN(truth.cospark, size);
        for (int row = 0; row < d->m; row++)
            if (rank[kept | UINT64_C(1) << row] > rank[kept])
                truth.sensor[row] = MIN(truth.sensor[row], size);
        for (int column = 0; column < d->n; column++)
            if (size < truth.state[column] && state_moves(d, kept, ~0U, rank[kept], column))
                truth.state[column] = size;
    }
    return truth;
}

bool witness_holds(const Dense *d, const Attack *attack) {
    uint64_t kept = ~UINT64_C(0);
    unsigned columns = 0;
    for (int32_t i = 0; i < attack->rows.count; i++)
        kept &= ~(UINT64_C(1) << attack->rows.at[i]);
    for (int32_t i = 0; i < attack->columns.count; i++)
        columns |= 1U << attack->columns.at[i];
    int rank = rank_within(d, kept, columns);
    bool holds = columns != 0 && attack->rows.count == attack->size.upper &&
                 (kept & d->protected_rows) == d->protected_rows;
    for (int32_t i = 0; i < attack->rows.count; i++)
        holds &= rank_within(d, kept | UINT64_C(1) << attack->rows.at[i], columns) > rank;
    for (int32_t i = 0; i < attack->columns.count; i++)
        holds &= state_moves(d, kept, columns, rank, attack->columns.at[i]);
    return holds;
}

bool contains(const Positions *list, int32_t position) {
    for (int32_t i = 0; i < list->count; i++)
        if (list->at[i] == position)
            return true;
    return false;
}

bool witness_has_surplus(const Pattern *p, const Attack *attack) {
    AUTO_FREE bool *counted = positions_to_marks(&attack->rows, p->m, true);
    int32_t spared = 0;
    for (int32_t i = 0; i < attack->columns.count; i++) {
        int32_t column = attack->columns.at[i];
        for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
            spared += !counted[p->by_column.index[k]];
            counted[p->by_column.index[k]] = true;
        }
    }
    return spared < attack->columns.count && attack->rows.count == attack->size.upper;
}

static bool find_row(const Pattern *p, int32_t column, int32_t *owner, bool *seen) {
    for (int32_t k = p->by_column.start[column]; k < p->by_column.start[column + 1]; k++) {
        int32_t row = p->by_column.index[k];
        if (seen[row])
            continue;
        seen[row] = true;
        if (owner[row] == NONE || find_row(p, owner[row], owner, seen)) {
            owner[row] = column;
            return true;
        }
    }
    return false;
}

/* Matches every column but `last`, then gives `last` all the rows that it can get. */
static int32_t match_plainly(const Pattern *p, int32_t last, int32_t *held) {
    AUTO(arena_free) Arena scratch = {0};
    int32_t *owner = arena_filled(&scratch, p->m, NONE), size = 0;
    bool *seen = ARENA_ARRAY(&scratch, bool, p->m);
    for (int32_t column = 0; column < p->n; column++)
        if (column != last)
            size += find_row(p, column, owner, memset(seen, 0, (size_t)p->m));
    for (*held = 0; last != NONE && find_row(p, last, owner, memset(seen, 0, (size_t)p->m));)
        ++*held;
    return size;
}

int32_t plain_state_index(const Pattern *p, int32_t column) {
    int32_t held;
    match_plainly(p, column, &held);
    return held;
}

int32_t plain_sprank(const Pattern *p) {
    int32_t held;
    return match_plainly(p, NONE, &held);
}

void check_observability(const Dense *d, const Observability *answer) {
    uint64_t all = ~UINT64_C(0);
    EXPECT(answer->rank.lower == answer->rank.upper && answer->rank.lower == dense_rank(d, all));
    for (int row = 0; row < d->m; row++)
        EXPECT(contains(&answer->critical, row) ==
               (dense_rank(d, all & ~(UINT64_C(1) << row)) < answer->rank.lower));
    for (int column = 0; column < d->n; column++)
        EXPECT(contains(&answer->unobservable, column) ==
               state_moves(d, all, ~0U, answer->rank.lower, column));
}
