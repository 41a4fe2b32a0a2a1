/* Retires strong columns in bulk where free rows are scarce, without changing the matching.
 *
 * Each free row gets a colour, which spreads to the columns that touch it and on to the rows that
 * those hold. Rows of different colours have paths to free rows that share nothing, so a column
 * that sees k colours can hold k + 1 rows. If such a column has passed no colour on yet, its row is
 * now free and starts a new one. So a few free rows turn into many, and a near-square block is
 * settled in one pass. Colours take turns, lest one of them flood a block before the others enter.
 */
#pragma once

#include "generic/matching/augmenter.h"

enum { WAVE_COLOURS = 57 };
enum { WAVE_COST = 4 }; /* of an entry that a wave reads, in the augmenter's work */

/* A list whose items before `head` have been taken. */
typedef struct {
    Positions items;
    int32_t head;
} Queue;

/* Start from {0}. Between runs the queues are empty, and `seen` is zero for every present column.
 */
typedef struct {
    uint64_t *seen;               /* by column: its colours, their number, and a flag */
    Queue roots;                  /* free rows that have no colour yet */
    Queue carriers[WAVE_COLOURS]; /* columns whose rows may take each colour */
    uint64_t live;                /* the colours that have carriers waiting */
    int last_root, last_carrier;  /* the colours that were last given out, and last served */
    int64_t ended_at;             /* the augmenter's work after the last run */
    int64_t wasted;               /* the entries that it read beyond its gains' worth */
    Arena memory;
} Wave;

/* The columns from `first` to `last`. */
typedef struct {
    int32_t first, last;
} Stretch;

/* A run ends at either limit. */
typedef struct {
    int64_t patience; /* entries read since the last gain */
    int64_t work;     /* entries read in all */
    Stretch stretch;  /* it enters no other column */
    uint8_t *colours; /* if not NULL, gets one more than the colour of each row that had one */
} WaveTerms;

void wave_free(Wave *wave);

/* Retires present columns that have an index of `level` or more, provided that all retired ones
 * have. */
Status wave_run(Context *ctx, Wave *wave, Augmenter *augmenter, int32_t level, WaveTerms terms);
/* Whether the searches since the last run have cost more than a new one is likely to waste. */
bool wave_is_due(const Wave *wave, const Augmenter *augmenter);
