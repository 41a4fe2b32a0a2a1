/* Sets of rows that may be attacked together. Without a set S, the variance of an estimate with
 * weights g grows by g_S' W_SS^+ g_S, its gain, where W is the covariance of the residuals. */
#pragma once

#include "noise/study.h"

typedef struct {
    int32_t *rows, count;
    /* The gain is the sum of (recipe . g_S)^2 over the first `rank` recipes, each of `count`
     * factors. The others, up to `count`, are attacks that leave no residual. NULL until it is
     * weighed. */
    double *recipes;
    int32_t rank;
} RowSet;

typedef struct {
    RowSet *at;
    size_t count, capacity;
    Arena memory;
} RowSets;

void row_sets_free(RowSets *sets);
Status row_sets_add(Context *ctx, RowSets *sets, const int32_t *rows, int32_t count);
/* Works out the recipes of those from `first` on, as far as the time allows. */
Status row_sets_weigh(NoiseStudy *study, RowSets *sets, size_t first);

/* For weights in the lanes of x: the gains, and how far a hidden attack moves the estimates. */
ALWAYS_INLINE void row_set_gains(const RowSet *set, const Lanes *x, Lanes *gains, Lanes *hidden) {
    *gains = *hidden = (Lanes){0};
    for (int32_t i = 0; set->recipes && i < set->count; i++) {
        Lanes part = {0};
        for (int32_t k = 0; k < set->count; k++)
            lanes_add(&part, set->recipes[(size_t)i * (size_t)set->count + (size_t)k],
                      &x[set->rows[k]]);
        if (i < set->rank)
            lanes_add_product(gains, &part, &part);
        else
            lanes_add_product(hidden, &part, &part);
    }
}

/* W_SS^+ g_S: the attack on the set that moves one lane's estimate most. */
void row_set_attack(const RowSet *set, const Lanes *x, int lane, double *changes);
