/* Lower bounds on every state's index at once, without a search for each.
 *
 * Hang every column from one of its rows that is free, or whose owner hangs already. That makes one
 * tree for each free row, and paths in different trees share no row. So a column whose rows lie in
 * k trees can hold k + 1 rows. Where free rows are plentiful this settles nearly every column.
 * Trees are told apart by a colour; two that share one can only make a bound lower. */
#pragma once

#include "generic/matching/augmenter.h"

/* Only `lower` and the figures below it outlast one forest. */
typedef struct {
    uint8_t *colour;     /* by row: that of its tree, or 0 if it is in none */
    int32_t *waiting;    /* columns that do not hang yet */
    uint8_t *found;      /* by place in `waiting`: a colour to hang from, or 0 */
    uint8_t *lower;      /* by column: the best bound so far */
    bool spans;          /* the last forest reached every column that is present */
    int64_t grown_at;    /* the augmenter's work at that time */
    int32_t present;     /* the columns that it left */
    int disappointments; /* forests in a row that settled little; each doubles the wait */
    Rng rng;
    Arena memory;
} Forest;

Status forest_init(Context *ctx, Forest *forest, const Pattern *pattern);
void forest_free(Forest *forest);

/* Grows a new forest over the columns that are present, and raises their bounds, to `most` at most:
 * a bound holds only for attacks that spare the retired columns. With `is_begun`, it goes on from
 * the trees in `colour`. */
Status forest_grow(Context *ctx, Forest *forest, const Augmenter *augmenter, int32_t most,
                   bool is_begun);

/* Whether the searches since the last forest have cost more than a new one would, or are about
 * to, with `open` columns left. */
bool forest_is_due(const Forest *forest, const Augmenter *augmenter, int32_t open);
