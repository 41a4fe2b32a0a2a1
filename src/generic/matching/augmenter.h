/* A matching in which one column at a time may hold many rows. The most rows that column v can
 * hold while every other column keeps one is the index of state v, and the columns that the
 * failing search reaches are the states that the attack shifts. */
#pragma once

#include "core/answer.h"
#include "core/rng.h"
#include "generic/matching/augmenter_state.h"
#include "generic/matching/matching.h"

/* Starts from `matching`; with NULL, from no column present. */
Status augmenter_init(Context *ctx, Augmenter *a, const Pattern *pattern, const Matching *matching);
/* Goes back to `matching`. The columns whose `index` is above the level are retired, and those
 * whose index is 0 or 1 are taken out with their rows. */
void augmenter_restart(Augmenter *a, const Matching *matching, const int32_t *index, int32_t level);
void augmenter_free(Augmenter *a);
/* Takes out of the pattern each row of another kind than `kept`, with the column that holds it. */
void augmenter_block(Augmenter *a, const uint8_t *kinds, uint8_t kept);

/* Lets v take rows until it holds at least `target`, and returns how many it holds. A smaller
 * result is the most that v can hold. */
int32_t augmenter_grow(Augmenter *a, int32_t v, int32_t target);

/* Makes v hold this one of its rows, and no other. The row must not be critical. */
void augmenter_claim(Augmenter *a, int32_t v, int32_t row);

/* After growing, frees v's rows: all of them, which takes v out of the pattern, or all but one. */
void augmenter_retire(Augmenter *a, int32_t v);
void augmenter_settle(Augmenter *a, int32_t v);
/* Retires a column that holds one row, without reading its others. */
void augmenter_dismiss(Augmenter *a, int32_t column);
/* Dismisses v if its own row and those of its rows that are free make up `target`. */
bool augmenter_dismiss_if_surrounded(Augmenter *a, int32_t v, int32_t target);
/* Dismisses every present column whose `lower` is at least `level`. */
void augmenter_dismiss_all(Augmenter *a, const uint8_t *lower, int32_t level);

/* After a failed augmenter_grow of v, finds the largest set with the same surplus: v, and the
 * present columns that have no marked row. It discards the search's steps. */
void augmenter_mark_free_side(Augmenter *a);

/* The attack that the failed augmenter_grow of v has just found. */
Status augmenter_witness(Context *ctx, const Augmenter *a, int32_t v, Attack *attack);
