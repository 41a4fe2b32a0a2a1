/* The augmenter's list of free rows, from which backward searches and waves start. */
#pragma once

#include "core/bits.h"
#include "generic/matching/augmenter_state.h"

static inline void free_rows_add(Augmenter *a, int32_t row) {
    a->rows[row].owner = NONE;
    if (a->free.is_kept && bit_claim(a->free.is_listed, row))
        a->free.rows[a->free.count++] = row;
}

static inline int32_t cost_through_rows(const Augmenter *a) {
    return a->free.is_kept ? a->free.count : MAX(a->pattern->m - a->present, a->pattern->m / 16);
}

static inline int64_t cost_through_columns(const Augmenter *a) {
    return a->pattern->n / 32 + (int64_t)a->present * (1 + a->pattern->nnz / a->pattern->n / 2);
}

/* About the number of lines that pruning would have to look at. */
static inline int32_t free_rows_cost(const Augmenter *a) {
    return (int32_t)MIN(cost_through_rows(a), cost_through_columns(a));
}

/* Leaves just the free rows that a present column touches. */
void free_rows_prune(Augmenter *a);
