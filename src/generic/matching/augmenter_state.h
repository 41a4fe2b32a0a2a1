/* What the augmenter's forward and backward searches both work on. */
#pragma once

#include "core/pattern.h"

enum { BLOCKED = -2 }; /* the owner of a row that is out of the pattern */

typedef struct {
    int32_t owner;  /* a column, NONE or BLOCKED */
    uint32_t stamp; /* the last search that reached it */
} RowState;

/* A row that a search reached, and the column that would have to give it up. */
typedef struct {
    int32_t row, column;
    int32_t parent; /* the step whose column wants this row; negative in a tree's root */
    int32_t root;
} PathStep;

/* While `is_kept`, it has every free row that a present column touches, and perhaps other rows, but
 * none twice. Otherwise it is made anew when needed. */
typedef struct {
    int32_t *rows, count;
    uint64_t *is_listed;
    bool is_kept;
    int64_t quiet_until; /* the work from which dropping the others may pay again */
} FreeRows;

/* A search from the free rows. */
typedef struct {
    int32_t *queue, head, tail;
    int32_t *toward; /* by row: the one that its owner would move to */
} Backward;

/* Between searches, each present column owns just the row that it holds. */
typedef struct {
    const Context *ctx; /* for its threads */
    const Pattern *pattern;
    RowState *rows;
    int32_t *held;   /* by column: one of its rows, or NONE if it is out of the pattern */
    int32_t present; /* how many columns hold a row */
    PathStep *steps;
    int32_t step_count;     /* after a failed search, steps holds all that it reached */
    bool skips_closure;     /* unless the caller has no use for that */
    bool follows_numbering; /* close columns have close numbers */
    int32_t last_retired;   /* the column by which free rows are then looked for */
    uint32_t stamp;
    int64_t work;        /* about the entries that searches have read, beyond a few each */
    int64_t work_a_step; /* tests raise it, which brings on the remedies for long searches */
    FreeRows free;
    Backward backward;
    Arena memory;
} Augmenter;
