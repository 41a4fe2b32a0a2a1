/* A matching in which one column at a time may hold many rows. The most rows that column v can
 * hold while every other column keeps one is the index of state v, and the columns that the
 * failing search reaches are the states that the attack shifts. */
#pragma once

#include "core/answer.h"
#include "generic/matching.h"

typedef struct {
    int32_t owner;  /* a column, or NONE */
    uint32_t stamp; /* the last search that reached it */
} RowState;

/* A row that a search reached, and the column that would have to give it up. */
typedef struct {
    int32_t row, column;
    int32_t parent; /* the step whose column wants this row; negative in a tree's root */
    int32_t root;
} Step;

typedef struct {
    const Pattern *pattern;
    RowState *rows;
    Step *steps;
    int32_t step_count; /* after a failed search, steps holds all that it reached */
    uint32_t stamp;
    int64_t work; /* entries read so far */
    Arena memory;
} Augmenter;

/* Starts from `matching`; with NULL, from no column present. */
Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *pattern, const Matching *matching);
void augmenter_free(Augmenter *a);

/* Lets v take rows until it holds at least `target`, and returns how many it holds. A smaller
 * result is the most that v can hold. */
int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target);

/* Makes v hold this one of its rows, and no other. False if the row's owner cannot move. */
bool augmenter_claim(Augmenter *a, int32_t v, int32_t row);

/* Frees v's rows, all of them or all but one. A column that holds none is out of the pattern. */
void augmenter_retire(Augmenter *a, int32_t v);
void augmenter_settle(Augmenter *a, int32_t v);

/* The attack that the failed augmenter_grow of v has just found. */
Status augmenter_witness(Context *ctx, const Augmenter *a, int32_t v, Attack *attack);
