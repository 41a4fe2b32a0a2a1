/* Small random cases, and answers by exhaustive search that share no code with the library. */
#pragma once

#include "core/answer.h"
#include "core/rng.h"

enum { MOST_ROWS = 64, MOST_COLUMNS = 16 };

typedef struct {
    int m, n;
    int64_t at[MOST_ROWS][MOST_COLUMNS];
    uint64_t protected_rows; /* one bit a row */
} Dense;

/* Any density, from wide to tall. Half have a planted set of columns that share few rows. */
Dense draw_dense(Rng *rng, int most_rows, int most_columns);
Pattern *pattern_of(const Dense *dense, ValueField field);
/* A larger sparse pattern, with varied degrees, local or global links, and planted sets. */
Pattern *draw_sparse(Rng *rng, int32_t n);

/* The generic cospark, from the surplus of every set of columns. */
int surplus_cospark(const Dense *dense);

/* The rank of the rows in `rows`, for the values as they are, modulo a prime. */
int dense_rank(const Dense *dense, uint64_t rows);
/* The same pattern with large random values. */
Dense with_generic_values(const Dense *dense, Rng *rng);

/* The smallest attack for these values, over every set of rows. NO_ATTACK if there is none. */
typedef struct {
    int cospark, sensor[MOST_ROWS], state[MOST_COLUMNS];
} Truth;
Truth exhaustive_truth(const Dense *dense);

/* Whether some x, not zero on exactly the attack's columns, changes exactly the attack's rows. */
bool witness_holds(const Dense *dense, const Attack *attack);
/* For any size: the attack's columns touch just so many rows that it can be carried out. */
bool witness_has_surplus(const Pattern *pattern, const Attack *attack);
/* For any size: a state's generic index by plain depth-first matching. */
int32_t plain_state_index(const Pattern *pattern, int32_t column);
int32_t plain_sprank(const Pattern *pattern);

void check_observability(const Dense *dense, const Observability *answer);
bool contains(const Positions *list, int32_t position);
