/* Sparse Gaussian elimination by columns, with undo.
 *
 * Each live vector is Ax for some shift x, and together they span the shifts that the pivot rows do
 * not see. Pivoting on a row is deciding that the attack must leave it alone; on a grid it joins
 * buses that must then shift together. */
#pragma once

#include "exact/arithmetic/system.h"

typedef struct {
    int32_t column, pivot; /* column -= factor x pivot; pivot is NONE for an added entry */
    Scalar factor;
    Scalar scale; /* of the column beforehand; zero stands for 1 */
    Vector before;
    size_t links_before;
} Update;

typedef struct {
    int32_t row, column;
    /* An inversion costs as much as a hundred products, so a search rather scales short vectors by
     * the pivot entry. Its inverse is then zero until it is needed. */
    Scalar entry, inverse;
} Pivot;

/* A column that has gained a row which the system's own column lacks. */
typedef struct {
    int32_t row, column, next;
} TableauLink;

typedef struct {
    size_t pivots, updates;
} Checkpoint;

typedef struct {
    const System *system;
    bool undoable;
    bool full;     /* out of memory, or past its allowance; nothing but tableau_undo is then safe */
    bool was_full; /* ever, which a search does not forget */
    Vector *vectors;
    bool *spent;           /* by column: it has been a pivot */
    int32_t *holder_count; /* by row: the live vectors that have it */
    Scalar *holders;       /* filled by tableau_holders: a column, and its entry in that row */
    Scalar *by_row;        /* all zero between calls to tableau_express */
    Scalar *room;
    int32_t *first_link;
    bool *listed;
    Update *updates;
    Pivot *pivots;
    TableauLink *links;
    size_t update_count, update_capacity, pivot_count, link_count, link_capacity;
    int64_t work, stored; /* entries handled so far, and entries held now */
    Arena memory;
} Tableau;

Status tableau_init(Context *ctx, Tableau *t, const System *system, bool undoable);
void tableau_free(Tableau *t);

/* Lists the live vectors that have this row, and returns their number. */
int32_t tableau_holders(Tableau *t, int32_t row);
/* Does nothing if no live vector has the row. */
void tableau_pivot(Tableau *t, int32_t row);
/* Makes the spare row m read one state. Only before any pivot. */
void tableau_probe(Tableau *t, int32_t state);

static inline Checkpoint tableau_checkpoint(const Tableau *t) {
    return (Checkpoint){t->pivot_count, t->update_count};
}
void tableau_undo(Tableau *t, Checkpoint checkpoint);

/* After undoing all: lets the next search try again. */
static inline void tableau_recover(Tableau *t) {
    t->was_full |= t->full;
    t->full = false;
}

/* Given in t->by_row a combination of rows that no live vector has, fills in the coefficients of
 * the pivot rows, from the pivot `first` on, that cancel it. */
void tableau_express(Tableau *t, size_t first);
/* Turns weights on the live vectors, by column, into the shift x that they stand for. */
void tableau_shift(const Tableau *t, Scalar *x);

/* Finds the shift x, which is zero at first or NULL, that makes these changes to the rows of the
 * system. One must exist. It leaves `changes` nonzero just for the other rows that x changes. */
void tableau_solve(const Tableau *t, Scalar *changes, Scalar *x);
