/* Lower bounds on every state's index at once, without a search for each.
 *
 * Hang every column from one of its rows that is free, or whose owner hangs already. That makes one
 * tree for each free row, and paths in different trees share no row. So a column whose rows lie in
 * k trees can hold k + 1 rows. On patterns without locality this settles nearly every column. */
#pragma once

#include "generic/augmenter.h"

typedef struct {
    int32_t *tree_of; /* by row that is in a tree: its free row */
    int32_t *waiting;
    uint64_t *in_tree;
    uint8_t *lower; /* by column: the best bound so far, up to 255; it stays 0 for one never hung */
    int32_t trees;  /* in the last forest */
    bool spans;     /* the last forest reached every column that is present */
    int64_t grown_at;    /* the augmenter's work at that time */
    int disappointments; /* forests in a row that settled little; each doubles the wait */
    Rng rng;
    Arena memory;
} Forest;

Status forest_init(Context *ctx, Forest *forest, const Pattern *pattern);
void forest_free(Forest *forest);

/* Grows a new forest over the columns that are present, and raises their bounds, to `most` at most:
 * a bound holds only for attacks that spare the retired columns. */
Status forest_grow(Context *ctx, Forest *forest, const Augmenter *augmenter, int32_t most);

/* Whether the searches since the last forest have cost more than a new one would. */
bool forest_is_due(const Forest *forest, const Augmenter *augmenter);
/* Whether to grow another at once, after one that settled `settled` columns and left `left`. */
bool forest_was_fruitful(const Forest *forest, const Pattern *pattern, int32_t settled,
                         int32_t left);
