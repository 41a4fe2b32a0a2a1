/* Decides whether one goal has an attack within a limit, by branch and bound over circuits. */
#pragma once

#include "exact/circuit.h"

/* The attack must change a merged row or, with `is_state`, shift a state. */
typedef struct {
    bool is_state;
    int32_t position;
} Aim;

typedef enum { REFUTED, ATTAINED, UNSETTLED } Verdict;

typedef struct {
    Aim aim;
    int32_t limit, first_row; /* as in Finder */
    int32_t part, parts;      /* this share of the tree alone; parts is at least 1 */
    bool root_only;
} Query;

typedef struct {
    size_t first;
    int32_t count;
} Circuit;

typedef struct {
    Finder finder;
    Query query;
    int32_t target; /* the aim's row */
    Positions attacked, pool;
    uint8_t *decided; /* by row */
    Circuit *circuits;
    size_t circuit_count, circuit_capacity;
    int32_t ticket;

    int32_t root_bound; /* no attack within the limit is smaller */
    int32_t best_size;  /* the caller sets the size to beat */
    Positions best;     /* the rows of the smallest attack met, even past the limit */
} Searcher;

/* `must_stop` is asked often, and may read the work done from finder.tableau. */
Status searcher_init(Context *ctx, Searcher *s, const System *system, const int32_t *floor,
                     bool (*must_stop)(void *owner), void *owner);
void searcher_free(Searcher *s);
Verdict searcher_decide(Searcher *s, Query query);

/* Looks for an attack on the aim within these rows, and leaves it in s->best. With `x`, which is
 * zero and by column of the system, it also gives the shift. */
Verdict searcher_within(Searcher *s, Aim aim, const Positions *rows, Scalar *x);
