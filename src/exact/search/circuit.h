/* Finds a short circuit through a row: a minimal set of other rows that combine to it. An attack
 * that changes the row must change one of those too. Where there is none, it finds the attack. */
#pragma once

#include "exact/arithmetic/tableau.h"
#include "exact/search/claims.h"

typedef struct {
    Tableau tableau;
    /* Rows that the attack cannot use are kept: they help a circuit, and are no part of it. */
    const int32_t *floor; /* by row: no attack through it is smaller */
    int32_t limit;        /* on the attack's size */
    int32_t first_row;    /* earlier rows are kept */
    int32_t *used;        /* by row: the part of its weight that is not available */
    Claims claims;
    int32_t *distance, *shared;
    Positions reached;
    Positions whole;       /* the last circuit found, with its anchor and its kept rows */
    int32_t attack_column; /* the vector of the last attack found */
    size_t last_length;    /* pivots in the last search */
    bool (*must_stop)(void *owner);
    void *owner;
    Arena memory;
} Finder;

typedef enum { FOUND_CIRCUIT, FOUND_ATTACK, TOO_LONG, INTERRUPTED } Discovery;

Status finder_init(Context *ctx, Finder *finder, const System *system);
void finder_free(Finder *finder);

static inline bool finder_keeps(const Finder *f, int32_t row) {
    return f->tableau.system->weight[row] > 0 && (row < f->first_row || f->floor[row] > f->limit);
}

static inline bool finder_counts_devices(const Finder *f) {
    return f->claims.takers != NULL;
}

/* What it adds to the size of the attack to change this row too. */
static inline int32_t finder_price(const Finder *f, int32_t row) {
    int32_t weight = f->tableau.system->weight[row];
    return finder_counts_devices(f) && weight < PROTECTED ? claims_price(&f->claims, row) : weight;
}

/* The part of its price that no packed circuit has used. */
static inline int32_t finder_room(const Finder *f, int32_t row) {
    int32_t weight = f->tableau.system->weight[row];
    return finder_counts_devices(f) && weight < PROTECTED ? claims_room(&f->claims, row)
                                                          : weight - f->used[row];
}

/* An attacked row has no room, nor has any other whose devices are then all taken. */
static inline void finder_set_attacked(Finder *f, int32_t row, bool is_attacked) {
    f->used[row] = is_attacked ? PROTECTED : 0;
    if (finder_counts_devices(f))
        claims_take(&f->claims, row, is_attacked ? 1 : -1);
}

/* Gives back the room that circuits took from a row. */
static inline void finder_release(Finder *f, int32_t row) {
    f->used[row] = 0;
    if (finder_counts_devices(f))
        claims_release(&f->claims, row);
}

/* Takes as much room from each of a circuit's rows as all have, and returns that amount. */
static inline int32_t finder_pack(Finder *f, const int32_t *rows, int32_t count) {
    if (finder_counts_devices(f))
        return claims_pack(&f->claims, rows, count);
    int32_t times = PROTECTED;
    for (int32_t k = 0; k < count && times > 0; k++)
        times = MIN(times, finder_room(f, rows[k]));
    for (int32_t k = 0; k < count && times > 0; k++)
        f->used[rows[k]] += times;
    return MAX(times, 0);
}

/* Appends to `rows` the circuit's rows that are not kept, or all the rows of the attack. It uses
 * only rows with room, and leaves its pivots for the caller to undo. */
Discovery finder_search(Finder *finder, int32_t anchor, size_t most_pivots, Positions *rows);
