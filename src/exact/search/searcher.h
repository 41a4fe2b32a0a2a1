/* The state of one depth-first search for an attack. */
#pragma once

#include "exact/search/book.h"
#include "exact/search/lessons.h"
#include "exact/search/span.h"

/* The attack must change a merged row or, with `is_state`, shift a state. */
typedef struct {
    bool is_state;
    int32_t position;
} Aim;

typedef enum { REFUTED, ATTAINED, UNSETTLED } SearchVerdict;

typedef struct {
    Aim aim;
    int32_t limit, first_row; /* as in Finder */
    int32_t part, parts;      /* this share of the tree alone; parts is at least 1 */
    bool root_only;
} Query;

/* What all searchers on a system share. */
typedef struct {
    const System *system;
    const int32_t *floor; /* by row: no attack through it is smaller */
    CircuitBook *book;
    Lessons lessons;   /* which change only between batches */
    FlatSketch sketch; /* may be empty */
} Ground;

/* Rows in the pool, one of which the attack must still take. */
typedef struct {
    int32_t first, count;
    bool is_packed;
} Circuit;

typedef enum { UNDECIDED_ROW, ATTACKED_ROW, KEPT_ROW } RowDecision;

typedef struct {
    const Ground *ground;
    Finder finder;
    Finder scribe; /* writes the book's pages */
    Span span;
    struct Scan *scan; /* room for last_rows_find */
    Lessons lessons;   /* of the present task */
    uint8_t *hits;     /* by lesson, and zero between uses */
    size_t hit_capacity;
    int64_t credit; /* work spent on reading all sketches, less that on circuits which avoid it */
    Query query;
    int32_t target;   /* the aim's row */
    uint8_t *decided; /* a RowDecision by row */
    Positions attacked, kept;
    /* Kept rows become pivots only when the finder is needed. The first `pivoted` have, each after
     * its checkpoint. */
    int32_t pivoted;
    Checkpoint *checkpoints;
    Positions pool;
    Circuit *circuits;
    size_t circuit_count, circuit_capacity;
    int32_t ticket;
    int32_t root_bound; /* no attack within the limit is smaller */
    int32_t best_size;  /* the caller sets the size to beat */
    Positions best;     /* the rows of the smallest attack met, even past the limit */
} Searcher;

/* The searcher's finder asks `must_stop` often, and counts the work done in its tableau. The scribe
 * asks `is_late`, since its work is for all goals and counts for none. */
Status searcher_init(Context *ctx, Searcher *s, const Ground *ground,
                     bool (*must_stop)(void *owner), bool (*is_late)(void *owner), void *owner);
void searcher_free(Searcher *s);

void searcher_attack(Searcher *s, int32_t row);
void searcher_unattack(Searcher *s);
void searcher_keep(Searcher *s, int32_t row);
/* Takes back all kept rows after the first `count`. */
void searcher_unkeep(Searcher *s, int32_t count);
/* Brings the tableau up to date with the kept rows. */
void searcher_pivot_kept(Searcher *s);

/* Notes a failed allocation, and says whether there has been one. */
static inline bool searcher_is_full(Searcher *s, bool allocated) {
    s->finder.tableau.full |= !allocated;
    return s->finder.tableau.full;
}
