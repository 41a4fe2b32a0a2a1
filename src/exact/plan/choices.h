/* What hardening may choose from, and what the choice must withstand. */
#pragma once

#include "exact/search/solver.h"

typedef enum { SAFE, UNKNOWN, BEATEN } Outcome;
typedef struct Demands Demands;

/* Attacks beyond those on the matrices, which the caller finds and reports to demand_seeing. */
typedef struct {
    Status (*foresee)(void *owner, Demands *demands); /* those that need no search */
    Status (*examine)(void *owner, const int32_t *choice, double deadline, Demands *demands,
                      Outcome *outcome);
    void *owner;
} Hazards;

typedef struct {
    const Matrix *matrices; /* the same rows under each valuation, candidates included */
    int matrix_count; /* 0 where the hazards are all that counts; the first still gives the rows */
    int32_t first_candidate; /* the rows from here on may be chosen; with `protect`, 0 */
    int32_t items;           /* that can be bought */
    const int32_t *item_of;  /* by candidate; NULL if each is an item. Only with devices */
    bool protect, repeatable;
    int32_t target;
    const double *costs;    /* by item; infinite for one that is not on offer */
    const bool *ties_well;  /* by item: it checks many others, so it goes first; may be NULL */
    const Hazards *hazards; /* or NULL */
    double deadline;
    bool only_bound; /* no plan is wanted, so none is worth passing the deadline for */
} Choices;

/* The item that a row comes with, or NONE if it is there already. */
static inline int32_t item_of_row(const Choices *c, int32_t row) {
    int32_t candidate = row - c->first_candidate;
    return candidate < 0 ? NONE : c->item_of ? c->item_of[candidate] : candidate;
}

/* How often a row is there under a choice, which is by item. */
static inline int32_t copies_of_row(const Choices *c, const int32_t *choice, int32_t row) {
    return c->protect || item_of_row(c, row) == NONE ? 1 : choice[item_of_row(c, row)];
}

static inline bool row_is_present(const Choices *c, const int32_t *choice, int32_t row) {
    return copies_of_row(c, choice, row) > 0;
}
